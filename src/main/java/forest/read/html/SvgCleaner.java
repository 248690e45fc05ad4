package forest.read.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Strings;
import forest.model.XmlName;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;

/**
 * Rebuilds an SVG file from its drawing alone. Opened by itself, a file with a script would run as
 * our site.
 */
public final class SvgCleaner {
  private static final Pattern DRAWING =
      Pattern.compile(
          "svg|g|defs|use|symbol|path|rect|circle|ellipse|line|polyline|polygon|text|tspan|textPath|title|desc|style|image"
              + "|clipPath|mask|marker|pattern|linearGradient|radialGradient|stop|filter|fe[A-Z][A-Za-z]*");
  private static final Pattern INNER_REFERENCE =
      Pattern.compile("(?s)#.*|data:image/(png|jpeg|gif|webp);.*");
  private static final int DEEPEST = 200;

  private SvgCleaner() {}

  public static byte[] clean(byte[] svg, Sanitizer sanitizer) {
    org.jsoup.nodes.Document clean = Jsoup.parse("", "", Parser.xmlParser());
    Element root = clean.appendElement("svg");
    Element given = Jsoup.parse(new String(svg, UTF_8), "", Parser.xmlParser()).selectFirst("svg");
    if (given != null) {
      copy(given, root, 0, sanitizer);
    }
    root.attr("xmlns", XmlName.SVG).attr("xmlns:xlink", "http://www.w3.org/1999/xlink");
    return clean.outerHtml().getBytes(UTF_8);
  }

  private static void copy(Element from, Element to, int depth, Sanitizer sanitizer) {
    for (Attribute attribute : from.attributes()) {
      String key = attribute.getKey();
      boolean active =
          key.toLowerCase(Locale.ROOT).startsWith("on")
              || (key.endsWith("href") && !INNER_REFERENCE.matcher(attribute.getValue()).matches());
      if (active) {
        sanitizer.refuse("`" + Strings.brief(key) + "` in an SVG file");
      } else if (key.matches("[A-Za-z][\\w-]*|xlink:href|xml:space") && !key.equals("xmlns")) {
        to.attr(key, attribute.getValue());
      }
    }
    for (Node child : from.childNodes()) {
      if (child instanceof TextNode text) {
        to.appendText(text.getWholeText());
      } else if (child instanceof Element element && depth < DEEPEST) {
        String name = element.tagName().equals("a") ? "g" : element.tagName();
        if (DRAWING.matcher(name).matches()) {
          copy(element, to.appendElement(name), depth + 1, sanitizer);
        } else if (name.matches("(?i).*(script|foreignObject)")) {
          sanitizer.refuse("`" + Strings.brief(name) + "` in an SVG file");
        }
      }
    }
  }
}
