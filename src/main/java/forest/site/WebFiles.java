package forest.site;

import forest.graph.TreeIndex;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.Redirects;
import forest.write.RenderContext;
import forest.write.html.Frame;
import forest.write.html.HtmlPages;
import forest.write.html.Overviews;
import forest.write.search.ListedTrees;
import forest.write.search.SearchIndex;
import forest.write.xml.Sitemap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The files that make pages into a web site: the home page, styles, scripts and generated pages.
 */
final class WebFiles {
  private final Plan plan;
  private final RenderContext context;
  private final Frame frame;
  private final HtmlPages html;
  private final PageKeys keys;
  private final ListedTrees listed;
  private final SearchIndex search;
  private final Overviews overviews;
  private final OwnTheme own;

  WebFiles(Plan plan) {
    this.plan = plan;
    context = plan.context();
    own = new OwnTheme(plan);
    frame = own.frame();
    html = new HtmlPages(context, own.templates(), frame);
    listed = new ListedTrees(context);
    keys = new PageKeys(context, html);
    search = new SearchIndex(context, listed, keys);
    overviews = new Overviews(html, listed, search);
  }

  PageKeys keys() {
    return keys;
  }

  HtmlPages html() {
    return html;
  }

  /** What every page relies on. It is added before the trees' pages. */
  void addEssentials() {
    Site site = plan.site();
    Tree home = context.index().home().orElse(null);
    if (home == null) {
      site.render("index.html", overviews::writeHome);
    } else if (context.config().output().html()) {
      site.add(
          "index.html",
          new SiteFile.Rendered(out -> html.write(home, out), () -> keys.ofHtml(home)));
    } else {
      site.render(
          "index.html",
          Redirects.from(
              "index.html",
              context.index().route(home) + context.config().output().formats().get(0).file(),
              context));
    }
    ThemeFiles.addStatic(site, context.config().site(), keys::ofSettings);
    own.addIncludes();
    search.addFiles((path, writer, key) -> site.add(path, new SiteFile.Rendered(writer, key)));
    site.render(TreeIndex.GENERATED + "graph.txt", listed::writeGraph);
  }

  /** Whether a file of the forest's theme folder is for the build to read, rather than to copy. */
  static boolean isThemeInput(String name) {
    return name.endsWith(OwnTheme.TEMPLATE_EXTENSION);
  }

  /** What a tree or one of the forest's own files may replace. It is added last. */
  void addDefaults() {
    Site site = plan.site();
    BiConsumer<String, Consumer<Markup>> addList =
        (path, writer) -> site.add(path, new SiteFile.Rendered(writer, keys::ofHeadings));
    html.generated()
        .forEach(
            (path, writer) -> {
              Overviews.ListPage list = overviews.listAt(path).orElse(null);
              if (list != null) {
                site.add(
                    path,
                    new SiteFile.Rendered(writer, () -> keys.ofList(list.caption(), list.trees())));
              } else if (overviews.listsHeadings(path)) {
                addList.accept(path, writer);
              } else {
                site.render(path, writer);
              }
            });
    site.add("404.html", new SiteFile.Rendered(overviews::writeNotFound, keys::ofSettings));
    site.render(".nojekyll", out -> {});
    List<String> routes =
        Stream.concat(
                Stream.of(context.config().url().rootRoute()),
                html.menu().stream().map(Frame.Link::url))
            .toList();
    Sitemap.files(context, listed.trees(), routes).forEach(addList);
    if (plan.options().theme() && context.config().output().xml()) {
      ThemeFiles.addXslt(site, context, frame);
    }
  }
}
