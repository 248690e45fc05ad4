package forest.write.xml;

import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes {@code sitemap.xml}, which becomes an index of several files when one cannot hold the
 * site.
 */
public final class Sitemap {
  private static final String NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9";

  /** The protocol allows 50,000; the rest is room for the pages that are not trees. */
  private static final int TREES_PER_FILE = 49_000;

  private Sitemap() {}

  /**
   * The files by their path under the site root. {@code otherRoutes} are pages besides the trees'.
   */
  public static Map<String, Consumer<Markup>> files(
      RenderContext context, List<Tree> trees, List<String> otherRoutes) {
    if (trees.size() <= TREES_PER_FILE) {
      return Map.of("sitemap.xml", out -> writeUrls(context, trees, otherRoutes, out));
    }
    Map<String, Consumer<Markup>> files = new LinkedHashMap<>();
    for (int from = 0; from < trees.size(); from += TREES_PER_FILE) {
      List<Tree> part = trees.subList(from, Math.min(trees.size(), from + TREES_PER_FILE));
      List<String> others = from == 0 ? otherRoutes : List.of();
      files.put(
          "sitemap-" + (files.size() + 1) + ".xml", out -> writeUrls(context, part, others, out));
    }
    List<String> parts = List.copyOf(files.keySet());
    files.put(
        "sitemap.xml",
        out -> {
          start("sitemapindex", out);
          parts.forEach(
              part ->
                  out.open("sitemap")
                      .element("loc", context.config().url().root() + part)
                      .close("sitemap")
                      .raw("\n"));
          out.close("sitemapindex").raw("\n");
        });
    return files;
  }

  private static void writeUrls(
      RenderContext context, List<Tree> trees, List<String> otherRoutes, Markup out) {
    String origin = context.config().url().origin();
    start("urlset", out);
    otherRoutes.forEach(
        route -> out.open("url").element("loc", origin + route).close("url").raw("\n"));
    for (Tree tree : trees) {
      // The home page is canonical at the root, and a foreign tree on its own site.
      if (!tree.isForeign() && !context.index().isHome(tree)) {
        out.open("url").element("loc", origin + context.index().route(tree));
        // A reference bears the date of the work, not of the page.
        tree.front()
            .latestDate()
            .filter(date -> date.day() != 0 && !context.forest().backMatter().isReference(tree))
            .ifPresent(date -> out.element("lastmod", date.iso()));
        out.close("url").raw("\n");
      }
    }
    out.close("urlset").raw("\n");
  }

  private static void start(String root, Markup out) {
    out.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
        .tag(root)
        .attribute("xmlns", NAMESPACE)
        .enter()
        .raw("\n");
  }
}
