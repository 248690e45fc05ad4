package forest.ide.refactor;

import forest.diagnostic.Span;
import java.util.regex.Pattern;

/** Writes names into the front matter of a note. */
final class Yaml {
  /** What YAML reads as this very text, and not as a number, a flag or a structure. */
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:true|false|null)$)\\p{L}[\\p{L}\\p{N}_. -]*");

  private Yaml() {}

  static String scalar(String text) {
    return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "''") + "'";
  }

  /** The text to put in the place of a name, which may stand in quotes or a wiki link already. */
  static String replacing(Span old, String text) {
    String source = old.file().text();
    String before = source.substring(old.file().startOfLine(old.line()), old.start());
    if (before.chars().filter(c -> c == '\'').count() % 2 == 1) {
      return text.replace("'", "''");
    }
    if (before.chars().filter(c -> c == '"').count() % 2 == 1) {
      return text.replace("\"", "\\\"");
    }
    return before.endsWith("[[") ? text : scalar(text);
  }
}
