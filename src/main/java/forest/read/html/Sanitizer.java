package forest.read.html;

import forest.base.Strings;
import forest.model.Addresses;
import forest.model.MetaKey;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Safelist;

/**
 * Says what of a bundle, or of a program's output, may reach our pages, and notes what may not.
 * Whatever is not listed may not.
 */
public final class Sanitizer {
  private static final Safelist HTML =
      Safelist.relaxed()
          .addTags(
              "abbr",
              "article",
              "aside",
              "audio",
              "bdi",
              "center",
              "del",
              "details",
              "dfn",
              "figcaption",
              "figure",
              "hr",
              "ins",
              "kbd",
              "mark",
              "rp",
              "rt",
              "ruby",
              "s",
              "samp",
              "section",
              "summary",
              "time",
              "var",
              "video",
              "wbr")
          .addAttributes(":all", "class", "id", "lang", "dir", "title", "style")
          .addAttributes("details", "open")
          .addAttributes("li", "value")
          .addAttributes("audio", "src", "controls")
          .addAttributes("video", "src", "controls", "width", "height")
          .addProtocols("audio", "src", "http", "https")
          .addProtocols("video", "src", "http", "https")
          .addProtocols("a", "href", "#");

  private static final Pattern MATHML =
      Pattern.compile(
          "math|m(i|n|o|s|text|space|row|frac|sqrt|root|style|padded|phantom|sub|sup|subsup|under|over|underover|table|tr|td)");

  /** Style that fetches something, or that leaves its place to cover the page. */
  private static final Pattern ACTIVE_STYLE =
      Pattern.compile("(?i)\\\\|url\\s*\\(|image|expression|position|script|@");

  private static final Pattern SCRIPT_URL =
      Pattern.compile("(?is)(javascript|vbscript|data|blob|file):.*");

  private final Set<String> removed = new LinkedHashSet<>();

  /** What was refused, in an author's words. */
  public Set<String> removed() {
    return removed;
  }

  boolean refuse(String what) {
    removed.add(what);
    return false;
  }

  /** Whether an element's content is a program, and so must go with it. */
  public static boolean holdsCode(String element) {
    return element.equals("script") || element.equals("style");
  }

  public boolean admitsElement(String name, boolean isMath, boolean hasNamespace) {
    return (isMath ? MATHML.matcher(name).matches() : !hasNamespace && HTML.isSafeTag(name))
        || refuse("the element `" + Strings.brief(name) + "`");
  }

  public boolean admitsAttribute(String element, String key, String value) {
    boolean safe =
        key.matches("[a-z]+")
            && isSafe(element, key, value)
            && !(key.equals("style") && ACTIVE_STYLE.matcher(value).find());
    // Other attributes are only an author's own marks, which nobody will miss.
    return safe
        || (key.matches("on.*|.*href|src.*|style")
            && refuse("the attribute `" + Strings.brief(key) + "`"));
  }

  public boolean admitsLink(String url) {
    return (url.startsWith("#") || (Addresses.hasScheme(url) && isSafe("a", "href", url)))
        || refuse("a link that is not to the web");
  }

  public boolean admitsIdentity(String uri) {
    return (Addresses.hasScheme(uri) && !isScript(uri)) || refuse("a `\\describes`");
  }

  /** A template may make a link of {@code url}, although we do not. */
  public boolean admitsMeta(String key, String text) {
    MetaKey.Role role =
        MetaKey.named(key.toLowerCase(Locale.ROOT)).map(MetaKey::role).orElse(MetaKey.Role.DETAIL);
    boolean isLink =
        role == MetaKey.Role.URL
            || role == MetaKey.Role.IDENTIFIER
            || role == MetaKey.Role.LABELLED
            || key.equals("url");
    return role != MetaKey.Role.INSTRUCTION
        && (!isLink || !isScript(text) || refuse("the meta `" + key + "`"));
  }

  /** Browsers skip white space and control characters in a scheme. */
  private static boolean isScript(String url) {
    return SCRIPT_URL.matcher(url.replaceAll("[\\p{Cc}\\s\\h]", "")).matches();
  }

  private static boolean isSafe(String element, String key, String value) {
    return HTML.isSafeAttribute(
        element, new Element(element).attr(key, value), new Attribute(key, value));
  }
}
