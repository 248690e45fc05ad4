package forest.write.latex;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Strings;
import java.util.HexFormat;

/** Escapes an author's text, so that it stays text in TeX. */
public final class TexText {
  private static final String LIGATING = "-'<>,";

  private TexText() {}

  /** White space is left as it is. */
  public static String escape(String text) {
    String composed = Strings.nfc(text);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < composed.length(); i++) {
      char c = composed.charAt(i);
      switch (c) {
        case '&', '%', '$', '#', '_', '{', '}' -> out.append('\\').append(c);
        case '\\' -> out.append("\\textbackslash{}");
        case '^' -> out.append("\\textasciicircum{}");
        case '~' -> out.append("\\textasciitilde{}");
        case '`' -> out.append("\\textasciigrave{}");
        case '"' -> out.append("\\textquotedbl{}");
        case '\u00a0' -> out.append('~');
        default -> out.append(isInvisible(c) ? "" : String.valueOf(c));
      }
      if (LIGATING.indexOf(c) >= 0 && i + 1 < composed.length() && composed.charAt(i + 1) == c) {
        out.append("{}");
      }
    }
    return out.toString();
  }

  /** Text in a typewriter font, where quotes are straight. */
  static String code(String text) {
    return escape(text).replace("'", "\\textquotesingle{}");
  }

  /** A long word such as a URL, which may break after its punctuation. */
  static String breakable(String escaped) {
    return escaped.replaceAll("([/.]|\\\\[_&])(?=[\\pL\\pN])", "$1\\\\allowbreak ");
  }

  static String withoutInvisibles(String text) {
    StringBuilder out = new StringBuilder();
    text.chars().filter(c -> !isInvisible((char) c)).forEach(c -> out.append((char) c));
    return Strings.nfc(out.toString());
  }

  /** A URL as {@code \href} takes it, even inside another command's argument. */
  static String url(String url) {
    StringBuilder out = new StringBuilder();
    for (byte b : url.getBytes(UTF_8)) {
      if (b <= ' ' || b == 127 || "\\{}^~$\"<>|`".indexOf(b) >= 0) {
        out.append("\\%").append(HexFormat.of().withUpperCase().toHexDigits(b));
      } else {
        out.append("%#&".indexOf(b) >= 0 ? "\\" : "").append((char) b);
      }
    }
    return out.toString();
  }

  /** A label or a citation key. Different names give different keys. */
  static String key(String name) {
    StringBuilder out = new StringBuilder();
    name.codePoints()
        .forEach(
            c ->
                out.append(
                    c < 128 && (Character.isLetterOrDigit(c) || "-_.:/".indexOf(c) >= 0)
                        ? Character.toString(c)
                        : "+" + Integer.toHexString(c) + "+"));
    return out.toString();
  }

  private static boolean isInvisible(char c) {
    return (Character.isISOControl(c) && c != '\n' && c != '\t')
        || Character.getType(c) == Character.FORMAT
        || (c >= 0xFE00 && c <= 0xFE0F);
  }
}
