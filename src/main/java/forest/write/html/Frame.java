package forest.write.html;

import forest.graph.TreeIndex;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import java.util.stream.Stream;

/**
 * What all pages of a site have around their content. Every string but a label is a URL.
 *
 * @param styles the forest's own style sheets
 * @param scripts the forest's own scripts
 */
public record Frame(
    String favicon,
    String image,
    List<String> styles,
    List<String> scripts,
    List<Link> navigation) {
  /** An item of a menu. */
  public record Link(String label, String url) {}

  /** The elements of a page's head that give it its look; they are both HTML and XML. */
  public void writeStyles(RenderContext context, Markup out) {
    out.tag("link").attribute("rel", "icon").attribute("href", favicon).empty();
    Stream.concat(
            Stream.of("katex/katex.min.css", "forest.css")
                .map(file -> context.route(TreeIndex.GENERATED + file)),
            styles.stream())
        .forEach(
            url -> out.tag("link").attribute("rel", "stylesheet").attribute("href", url).empty());
  }

  void writeScripts(RenderContext context, Markup out) {
    // Otherwise the text is laid out twice, and shifts when its face arrives.
    Stream.of("Main-Regular", "Main-Italic", "Main-Bold", "Math-Italic")
        .forEach(
            face ->
                out.tag("link")
                    .attribute("rel", "preload")
                    .attribute("as", "font")
                    .attribute("crossorigin", "")
                    .attribute(
                        "href",
                        context.route(TreeIndex.GENERATED + "katex/fonts/KaTeX_" + face + ".woff2"))
                    .enter());
    String folder = context.route(TreeIndex.GENERATED + "js/");
    out.tag("script").attribute("src", folder + "early.js").enter().close("script");
    out.tag("script")
        .attribute("type", "module")
        .attribute("src", folder + "site.js")
        .attribute(
            "data-graph", context.route(context.index().generatedAddress(Overviews.GRAPH) + "/"))
        .attribute("data-panes", context.config().site().panes() ? "" : null)
        .enter()
        .close("script");
    scripts.forEach(url -> openScript(url, out).enter().close("script"));
  }

  /** Starts the tag of a script that runs once the page is parsed. */
  static Markup openScript(String url, Markup out) {
    boolean module = url.endsWith(".mjs");
    return out.tag("script")
        .attribute("type", module ? "module" : null)
        .attribute("defer", module ? null : "")
        .attribute("src", url);
  }
}
