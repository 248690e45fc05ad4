package forest.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.SiteUrl;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Turns the routes in a finished page into URLs relative to it. Writers keep to routes, so that one
 * fragment serves all pages.
 */
public record RelativeUrls(SiteUrl site, String page) {
  private static final Set<String> URL_ATTRIBUTES =
      Set.of("href", "src", "srcset", "poster", "data", "action", "data-page", "data-graph");

  /**
   * A route as the page must spell it. A browser shows no page for a folder on disk, so the file is
   * named.
   */
  String of(String url) {
    if (!url.startsWith(site.rootRoute()) || url.startsWith("//")) {
      return url;
    }
    String rest = url.substring(site.rootRoute().length());
    int end = 0;
    while (end < rest.length() && rest.charAt(end) != '#' && rest.charAt(end) != '?') {
      end++;
    }
    int depth = (int) page.chars().filter(c -> c == '/').count();
    return (depth == 0 ? "./" : "../".repeat(depth))
        + rest.substring(0, end)
        + (end == 0 || rest.charAt(end - 1) == '/' ? "index.html" : "")
        + rest.substring(end);
  }

  /** Writes a page of HTML, with its routes made relative. */
  public void write(Consumer<Markup> writer, Markup out) {
    Markup whole = new Markup(1 << 15);
    writer.accept(whole);
    byte[] html = whole.array();
    int copied = 0;
    for (int at = 4; at < whole.size(); at++) {
      if (html[at] == '/' && html[at - 1] != '<' && startsUrl(html, at)) {
        int end = endOfUrl(html, at, whole.size());
        out.raw(html, copied, at).raw(of(new String(html, at, end - at, UTF_8)));
        copied = end;
        at = end;
      }
    }
    out.raw(html, copied, whole.size());
  }

  /**
   * Whether a slash starts the value of an attribute that holds a URL, a later candidate of a
   * {@code srcset}, or a {@code url(…)} of a style.
   */
  private static boolean startsUrl(byte[] html, int slash) {
    byte before = html[slash - 1];
    if (before != '"'
        && before != '\''
        && before != '('
        && before != ','
        && !(before == ' ' && html[slash - 2] == ',')) {
      return false;
    }
    // Text has its angle brackets escaped, so the nearest one tells whether this is inside a tag.
    int open = slash;
    while (open > 0 && html[open] != '<' && html[open] != '>') {
      open--;
    }
    String tag = html[open] == '<' ? new String(html, open, slash - open, UTF_8) : "";
    int equals = Math.max(tag.lastIndexOf("=\""), tag.lastIndexOf("='"));
    if (equals < 0 || tag.indexOf(tag.charAt(equals + 1), equals + 2) >= 0) {
      return false;
    }
    int start = equals;
    while (start > 0 && tag.charAt(start - 1) > ' ') {
      start--;
    }
    String name = tag.substring(start, equals);
    return equals + 2 == tag.length()
        ? URL_ATTRIBUTES.contains(name)
        : name.equals("srcset")
            || (name.equals("style") && (tag.endsWith("url(") || tag.endsWith("url('")));
  }

  private static int endOfUrl(byte[] html, int start, int limit) {
    byte quote = html[start - 1] == '\'' ? (byte) '\'' : (byte) '"';
    int end = start;
    while (end < limit && html[end] != quote && html[end] != '"' && html[end] != ' ') {
      end++;
    }
    return end;
  }
}
