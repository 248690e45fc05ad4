package forest.read.literate;

import forest.base.Strings;
import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.Pending;
import forest.model.PlainText;
import forest.model.Rewriter;
import forest.read.markdown.Elements;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Marks what may be a link in the prose of a module: names in backticks, and works cited as Mathlib
 * cites them.
 */
final class DocLinks {
  private static final Pattern NAME = Pattern.compile("[^\\s(){}\\[\\]\",;]{1,200}");
  private static final String KEY = "([\\p{L}\\p{N}][^\\s\\[\\]]{1,80}+)";
  private static final Pattern BRACKET =
      Pattern.compile("]\\[" + KEY + "]|\\[" + KEY + "](?:\\[]|(?!\\[))|\\[");

  private DocLinks() {}

  /** {@code place} holds the prose. {@code scope} is as in {@link Pending.CodeName}. */
  static Rewriter in(Span place, String scope, SourceLanguage language) {
    return Rewriter.of(
        node -> {
          if (node instanceof Content.Link link) {
            // A link holds no other.
            return List.of(link.mapParts(DocLinks::unlinked));
          }
          if (!(node instanceof Content.Element element)) {
            return List.of(node);
          }
          if (!Elements.is(element, "code")) {
            return List.of(
                Elements.is(element, "pre")
                    ? element.mapParts(DocLinks::unlinked)
                    : new Content.Element(
                        element.name(),
                        element.attributes(),
                        withWorks(element.children(), place)));
          }
          List<Content> code = unlinked(element.children());
          boolean isName =
              element.attributes().isEmpty()
                  && code.size() == 1
                  && code.get(0) instanceof Content.Text text
                  && NAME.matcher(text.text()).matches();
          return List.of(
              isName
                  ? new Pending.CodeName(
                      Strings.nfc(PlainText.of(code)), scope, language.name(), Origin.of(place))
                  : element);
        });
  }

  private static List<Content> unlinked(List<Content> content) {
    return Rewriter.of(
            node -> node instanceof Pending.CodeName name ? name.asText() : List.of(node))
        .content(content);
  }

  /**
   * Markdown leaves brackets as text where it knows no definition for them. The text between them
   * may hold markup.
   */
  private static List<Content> withWorks(List<Content> siblings, Span place) {
    if (siblings.stream()
        .noneMatch(node -> node instanceof Content.Text text && text.text().contains("]"))) {
      return siblings;
    }
    List<Content> out = new ArrayList<>();
    int opening = -1;
    for (Content node : Elements.joined(siblings)) {
      if (!(node instanceof Content.Text text)) {
        out.add(node);
        continue;
      }
      int at = 0;
      for (Matcher bracket = BRACKET.matcher(text.text()); bracket.find(); at = bracket.end()) {
        out.addAll(Content.text(text.text().substring(at, bracket.start())));
        Content next = new Content.Text(bracket.group());
        if (bracket.group(1) != null && opening >= 0) {
          List<Content> own = out.subList(opening, out.size());
          next =
              work(
                  bracket.group(1),
                  List.copyOf(own.subList(1, own.size())),
                  /* hasOwnText= */ true,
                  place);
          own.clear();
        } else if (bracket.group(2) != null) {
          next = work(bracket.group(2), List.of(next), /* hasOwnText= */ false, place);
        }
        opening =
            bracket.group().equals("[") ? out.size() : bracket.group(1) != null ? -1 : opening;
        out.add(next);
      }
      out.addAll(Content.text(text.text().substring(at)));
    }
    return Elements.joined(out);
  }

  private static Content work(String key, List<Content> text, boolean hasOwnText, Span place) {
    int at = place.file().text().indexOf("[" + key + "]", place.start());
    Span written =
        at < 0 || at > place.end() ? place : place.file().span(at, at + key.length() + 2);
    return new Pending.NoteLink(
        Pending.NoteLink.Form.WORK,
        /* isEmbed= */ false,
        key,
        "",
        text,
        hasOwnText,
        Origin.of(written));
  }
}
