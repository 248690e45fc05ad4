package forest.write;

import forest.model.XmlName;
import java.util.function.Consumer;

/** Small pages that only lead a browser elsewhere. Each is both HTML and well-formed XHTML. */
public final class Redirects {
  private Redirects() {}

  /** The page at a path of the site that leads to a route. */
  public static Consumer<Markup> from(String path, String route, RenderContext context) {
    return out -> write(context.linkFrom(path, route), out);
  }

  private static void write(String route, Markup out) {
    out.raw("<!DOCTYPE html>\n")
        .tag("html")
        .attribute("xmlns", XmlName.HTML)
        .attribute("lang", "en")
        .enter()
        .open("head");
    out.tag("meta").attribute("charset", "UTF-8").empty().element("title", "This page has moved");
    out.tag("meta")
        .attribute("http-equiv", "refresh")
        .attribute("content", "0; url=" + route)
        .empty();
    out.tag("meta")
        .attribute("name", "robots")
        .attribute("content", "noindex")
        .empty()
        .close("head");
    out.open("body")
        .open("p")
        .tag("a")
        .attribute("href", route)
        .enter()
        .text("Continue to the page")
        .close("a")
        .close("p")
        .close("body")
        .close("html")
        .raw("\n");
  }
}
