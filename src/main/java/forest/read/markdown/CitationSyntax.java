package forest.read.markdown;

import forest.base.Strings;
import forest.diagnostic.Origin;
import forest.model.Content;
import forest.model.Pending;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Pandoc's citations: {@code [@key]}, {@code [see @key, p. 3]} and {@code [@a; @b]}. */
final class CitationSyntax {
  private static final Pattern ITEM =
      Pattern.compile(
          "(?s)(.*?)(?:^|\\s)-?@(?:\\{([^{}]+)}|([\\p{L}\\p{N}_]++(?:[-:.#$%&+?<>~/]++[\\p{L}\\p{N}_]++)*+))[,\\s]*(.*)");

  private CitationSyntax() {}

  /** Works share a citation until a note or a prefix parts them. {@code phrase} reads those. */
  static List<Content> read(String text, Origin origin, Function<String, List<Content>> phrase) {
    List<Content> out = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (String item : text.split(";(?=[^;]*@)", -1)) {
      Matcher parts = ITEM.matcher(item.strip());
      if (!parts.matches()) {
        return Content.text("[" + text + "]");
      }
      if (!parts.group(1).isBlank() || !parts.group(4).isBlank()) {
        cite(keys, List.of(), origin, out);
      }
      if (!parts.group(1).isBlank()) {
        out.addAll(Content.text(out.isEmpty() ? "" : " "));
        out.addAll(phrase.apply(parts.group(1)));
      }
      keys.add(Strings.nfc(Objects.requireNonNullElse(parts.group(2), parts.group(3))));
      if (!parts.group(4).isBlank()) {
        cite(keys, phrase.apply(parts.group(4)), origin, out);
      }
    }
    cite(keys, List.of(), origin, out);
    return out;
  }

  private static void cite(
      List<String> keys, List<Content> note, Origin origin, List<Content> out) {
    if (!keys.isEmpty()) {
      out.addAll(Content.text(out.isEmpty() ? "" : " "));
      out.add(new Pending.Cite(List.copyOf(keys), note, origin));
      keys.clear();
    }
  }
}
