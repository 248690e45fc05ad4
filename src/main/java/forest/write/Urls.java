package forest.write;

import java.util.HexFormat;

/** URLs as an HTML attribute may hold them. */
public final class Urls {
  private Urls() {}

  /** Percent-encodes the characters that a browser tolerates in a URL but HTML forbids. */
  public static String tidy(String url) {
    StringBuilder out = null;
    int pathStart = url.contains("://[") ? url.indexOf(']') + 1 : 0;
    int fragment = url.indexOf('#');
    for (int i = pathStart; i < url.length(); i++) {
      char c = url.charAt(i);
      boolean strayPercent =
          c == '%'
              && !(i + 2 < url.length()
                  && HexFormat.isHexDigit(url.charAt(i + 1))
                  && HexFormat.isHexDigit(url.charAt(i + 2)));
      if (c <= ' '
          || strayPercent
          || "\"<>\\^`{|}[]".indexOf(c) >= 0
          || (c == '#' && i > fragment)) {
        out = out == null ? new StringBuilder(url.substring(0, i)) : out;
        out.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      } else if (out != null) {
        out.append(c);
      }
    }
    return out == null ? url : out.toString();
  }

  /** Whether following a URL can only open a page, and never run a script. */
  public static boolean isHarmless(String url) {
    return url.matches("(?is)(https?://|mailto:|ftp://).*|[^:]*([/?#].*)?");
  }
}
