package forest.write.html;

import forest.base.Strings;
import forest.model.DateSpellings;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.html.Groups.Group;
import forest.write.search.ListedTrees;
import forest.write.search.SearchIndex;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The pages that look over the whole forest: all trees, tags, taxa, changes, the graph and the
 * statistics.
 */
public final class Overviews {
  public static final String TREES = "trees";
  static final String GRAPH = "graph";
  private static final int TREES_PER_PAGE = 500;
  private static final int MOST_RECENT = 100;

  private final HtmlPages html;
  private final RenderContext context;
  private final ListedTrees listed;
  private final Set<String> lists;

  /** Adds the pages to {@code html}. */
  public Overviews(HtmlPages html, ListedTrees listed, SearchIndex index) {
    this.html = html;
    this.listed = listed;
    context = html.context();
    html.generate(TREES, "All trees", addList(TREES, "All trees", listed.trees()));
    addGroups(html.tags(), "Tags", "Tag: ", "No tree has a tag.");
    addGroups(Groups.byTaxon(context), "Taxa", "Taxon: ", "No tree has a taxon.");
    html.generate("recent", "Recent changes", this::writeRecent);
    lists = Set.copyOf(html.generated().keySet());
    html.generate(GRAPH, "Graph", (place, out) -> writeGraph(out));
    html.generate(
        "statistics", "Statistics", new Statistics(context, html.sections(), listed, index)::write);
  }

  /** Whether a generated page, by its path, shows nothing but the headings of trees. */
  public boolean listsHeadings(String path) {
    return lists.contains(path);
  }

  /** The home page of a forest that has no home tree. */
  public void writeHome(Markup out) {
    String title = context.config().site().title();
    html.writeGenerated(
        context.config().url().rootRoute(),
        true,
        title.isEmpty() ? "All trees" : title,
        part(TREES, listed.trees(), 1),
        out);
  }

  public void writeNotFound(Markup page) {
    html.writeGenerated(
        context.route("404.html"),
        false,
        "Page not found",
        (place, out) ->
            out.open("p")
                .text("There is no page at this address. It may have moved: go to the ")
                .tag("a")
                .attribute("href", context.config().url().rootRoute())
                .enter()
                .text("home page")
                .close("a")
                .text(", or look through ")
                .tag("a")
                .attribute("href", route(TREES, 1))
                .enter()
                .text("all trees")
                .close("a")
                .text(".")
                .close("p"),
        page);
  }

  private void addGroups(Groups groups, String title, String prefix, String ifNone) {
    for (Group group : groups.all()) {
      html.generateUnlisted(
          group.page(),
          prefix + group.label(),
          addList(group.page(), prefix + group.label(), group.trees()));
    }
    html.generate(
        groups.folder(),
        title,
        (place, out) -> {
          if (groups.all().isEmpty()) {
            out.open("p", "info").text(ifNone).close("p");
            return;
          }
          out.open("ul", "groups");
          for (Group group : groups.all()) {
            out.open("li")
                .tag("a")
                .attribute("href", groups.route(group))
                .enter()
                .text(group.label())
                .close("a")
                .text(" ")
                .open("span", "count")
                .text(Integer.toString(group.trees().size()))
                .close("span")
                .close("li");
          }
          out.close("ul");
        });
  }

  /** Adds the later pages of a long list, and returns the body of the first. */
  private BiConsumer<Placement, Markup> addList(String name, String title, List<Tree> trees) {
    for (int number = 2; number <= pageCount(trees); number++) {
      html.generateUnlisted(
          name + "/" + number, title + ", page " + number, part(name, trees, number));
    }
    return part(name, trees, 1);
  }

  private BiConsumer<Placement, Markup> part(String name, List<Tree> trees, int number) {
    return (place, out) -> {
      out.open("p", "info").text(Strings.count(trees.size(), "tree")).close("p");
      for (Tree tree :
          trees.subList(
              (number - 1) * TREES_PER_PAGE, Math.min(trees.size(), number * TREES_PER_PAGE))) {
        html.sections().writeEntry(tree, null, place, out);
      }
      if (pageCount(trees) > 1) {
        out.tag("nav").attribute("class", "menu").attribute("aria-label", "Pages").enter();
        for (int other = 1; other <= pageCount(trees); other++) {
          out.tag("a")
              .attribute("href", route(name, other))
              .attribute("aria-current", other == number ? "page" : null)
              .enter()
              .text(Integer.toString(other))
              .close("a")
              .text(" ");
        }
        out.close("nav");
      }
    };
  }

  private static int pageCount(List<Tree> trees) {
    return (trees.size() + TREES_PER_PAGE - 1) / TREES_PER_PAGE;
  }

  private String route(String name, int number) {
    return context.route(
        context.index().generatedAddress(number == 1 ? name : name + "/" + number) + "/");
  }

  /**
   * By the dates that trees declare, since the times of files differ from one checkout to the next.
   */
  private void writeRecent(Placement place, Markup out) {
    List<Tree> recent =
        listed.trees().stream()
            .filter(
                tree ->
                    !tree.front().dates().isEmpty()
                        && !tree.isForeign()
                        && !context.forest().backMatter().isReference(tree))
            .sorted(Comparator.comparing(Overviews::latest).reversed())
            .limit(MOST_RECENT)
            .toList();
    if (recent.isEmpty()) {
      out.open("p", "info").text("No tree has a date.").close("p");
    }
    Placement under = new Placement(place.outline(), place.section(), 2);
    String month = "";
    for (Tree tree : recent) {
      TreeDate date = latest(tree);
      String its =
          (date.month() == 0 ? "" : DateSpellings.MONTHS.get(date.month() - 1) + " ") + date.year();
      if (!its.equals(month)) {
        out.open("h2", "divider").text(its).close("h2");
        month = its;
      }
      html.sections().writeEntry(tree, null, under, out);
    }
  }

  private static TreeDate latest(Tree tree) {
    return tree.front().latestDate().orElseThrow();
  }

  private void writeGraph(Markup out) {
    out.open("div", "forest-graph")
        .open("p", "info")
        .text(
            "Drawing the graph needs JavaScript. Without it, each page lists its links, and there is a list of ")
        .tag("a")
        .attribute("href", route(TREES, 1))
        .enter()
        .text("all trees")
        .close("a")
        .text(".")
        .close("p")
        .close("div");
  }
}
