package forest.site;

import forest.config.Word;
import forest.link.Glossary;
import forest.model.Content;
import forest.model.Target;
import forest.write.html.HtmlContent;
import forest.write.html.HtmlPages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The index of terms: each term with the tree that defines it, under its initial. */
final class TermIndex {
  private TermIndex() {}

  static void addTo(Plan plan, HtmlPages html) {
    List<Glossary.Definition> terms = plan.context().forest().crossReferences().terms();
    if (!terms.isEmpty() && plan.context().config().output().html()) {
      html.generate(
          "terms",
          plan.context().words().of(Word.TERMS),
          (place, out) ->
              html.sections().content(out, place).write(bodyOf(terms), HtmlContent.Flow.BLOCKS));
    }
  }

  private static List<Content> bodyOf(List<Glossary.Definition> terms) {
    Map<String, List<Content>> byInitial = new LinkedHashMap<>();
    for (Glossary.Definition term : terms) {
      Content where =
          Content.Element.html(
                  "span",
                  List.of(
                      new Content.Text(" — "),
                      new Content.Link(Target.of(term.address()), null, term.origin())))
              .with("class", "where");
      byInitial
          .computeIfAbsent(initialOf(term), initial -> new ArrayList<>())
          .add(
              Content.Element.html(
                  "li",
                  List.of(
                      new Content.Link(
                          Target.of(term.address() + "#" + term.anchor()),
                          term.text(),
                          term.origin()),
                      where)));
    }
    List<Content> body = new ArrayList<>();
    byInitial.forEach(
        (initial, items) -> {
          body.add(Content.Element.html("h2", Content.text(initial)));
          body.add(Content.Element.html("ul", items).with("class", "term-index"));
        });
    return body;
  }

  /** Digits, and scripts that have no capitals, share one heading. */
  private static String initialOf(Glossary.Definition term) {
    int first = (Glossary.sortKey(term.key()) + " ").codePointAt(0);
    return Character.isLowerCase(first) ? Character.toString(Character.toUpperCase(first)) : "#";
  }
}
