package forest.write.html;

import forest.config.SiteWords;
import forest.config.Word;
import forest.layout.NoteFolders;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.html.Groups.Group;
import forest.write.search.ListedTrees;
import forest.write.search.SearchIndex;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final int MOST_TAGS_AT_HOME = 60;
  private static final int MOST_LINKED_AT_HOME = 15;
  private static final int MOST_NOTES_AT_HOME = 50;

  private final HtmlPages html;
  private final RenderContext context;
  private final ListedTrees listed;
  private final SiteWords words;
  private final Set<String> lists;
  private final Map<String, ListPage> listPages = new HashMap<>();

  /** One page of a list of trees. The caption tells all else that it shows. */
  public record ListPage(String caption, List<Tree> trees) {}

  /** Adds the pages to {@code html}. */
  public Overviews(HtmlPages html, ListedTrees listed, SearchIndex index) {
    this.html = html;
    this.listed = listed;
    context = html.context();
    words = context.words();
    html.generate(
        TREES, words.of(Word.ALL_TREES), addList(TREES, words.of(Word.ALL_TREES), listed.trees()));
    addGroups(html.tags(), Word.TAGS, Word.TAG, Word.NO_TAGS);
    addGroups(Groups.byTaxon(context), Word.TAXA, Word.TAXON, Word.NO_TAXA);
    html.generate("recent", words.of(Word.RECENT), this::writeRecent);
    html.folders().addTo(html);
    lists = Set.copyOf(html.generated().keySet());
    html.generate(GRAPH, words.of(Word.GRAPH), (place, out) -> writeGraph(out));
    DependencyGraph.addTo(html);
    html.generate(
        "statistics",
        words.of(Word.STATISTICS),
        new Statistics(context, html.sections(), listed, index)::write);
  }

  /** Whether a generated page, by its path, shows nothing but the headings of trees. */
  public boolean listsHeadings(String path) {
    return lists.contains(path);
  }

  /** The page at a path, if it is part of a list. */
  public Optional<ListPage> listAt(String path) {
    return Optional.ofNullable(listPages.get(path));
  }

  /** The home page of a forest that has no home tree. */
  public void writeHome(Markup out) {
    String title = context.config().site().title();
    html.writeGenerated(
        context.config().url().rootRoute(),
        true,
        title.isEmpty() ? words.of(Word.ALL_TREES) : title,
        context.folders().top().size() == 0 ? part(TREES, listed.trees(), 1) : this::writeVault,
        out);
  }

  /**
   * The ways into a vault: its folders, its commonest tags, and the notes that most others link to.
   */
  private void writeVault(Placement place, Markup out) {
    NoteFolders.Folder top = context.folders().top();
    html.folders().writeFolders(top, out);
    Groups tags = html.tags();
    if (!tags.all().isEmpty()) {
      out.open("h2", "divider").text(words.of(Word.TAGS)).close("h2");
      tags.writeList(
          tags.all().stream()
              .sorted(Comparator.comparingInt(tag -> -tag.trees().size()))
              .limit(MOST_TAGS_AT_HOME)
              .toList(),
          out);
    }
    List<Tree> linked = listed.mostLinked(MOST_LINKED_AT_HOME);
    if (!linked.isEmpty()) {
      out.open("h2", "divider").text(words.of(Word.MOST_LINKED)).close("h2");
      linked.forEach(
          tree ->
              html.sections()
                  .writeEntry(tree, new Placement(place.outline(), place.section(), 2), out));
    }
    if (top.notes().size() <= MOST_NOTES_AT_HOME) {
      html.folders().writeNotes(top, place, out);
    }
    writeLink(route(TREES, 1), Word.ALL_TREES, out.open("p"))
        .text(" ")
        .open("span", "count")
        .text(Integer.toString(listed.trees().size()))
        .close("span")
        .close("p");
  }

  public void writeNotFound(Markup page) {
    html.writeGenerated(
        context.route("404.html"),
        false,
        words.of(Word.NOT_FOUND),
        (place, out) -> {
          out.element("p", words.of(Word.NOT_FOUND_NOTE)).open("p");
          writeLink(context.config().url().rootRoute(), Word.HOME, out).text(" · ");
          writeLink(route(TREES, 1), Word.ALL_TREES, out).close("p");
        },
        page);
  }

  private Markup writeLink(String route, Word text, Markup out) {
    return out.tag("a").attribute("href", route).enter().text(words.of(text)).close("a");
  }

  private void addGroups(Groups groups, Word title, Word titleOfOne, Word ifNone) {
    for (Group group : groups.all()) {
      String name = words.of(titleOfOne, group.label());
      html.generateUnlisted(group.page(), name, addList(group.page(), name, groups.treesOf(group)));
    }
    html.generate(
        groups.folder(),
        words.of(title),
        (place, out) -> {
          if (groups.all().isEmpty()) {
            out.open("p", "info").text(words.of(ifNone)).close("p");
            return;
          }
          groups.writeList(groups.all(), out);
        });
  }

  /** Adds the later pages of a long list, and returns the body of the first. */
  private BiConsumer<Placement, Markup> addList(String name, String title, List<Tree> trees) {
    for (int number = 1; number <= pageCount(trees); number++) {
      listPages.put(
          addressOf(name, number) + "/index.html",
          new ListPage(title + " " + trees.size(), treesOn(number, trees)));
    }
    for (int number = 2; number <= pageCount(trees); number++) {
      html.generateUnlisted(
          name + "/" + number, words.of(Word.PAGE, title, number), part(name, trees, number));
    }
    return part(name, trees, 1);
  }

  private BiConsumer<Placement, Markup> part(String name, List<Tree> trees, int number) {
    return (place, out) -> {
      out.open("p", "info").text(words.count(Word.TREE_COUNT, trees.size())).close("p");
      for (Tree tree : treesOn(number, trees)) {
        html.sections().writeEntry(tree, place, out);
      }
      if (pageCount(trees) > 1) {
        out.tag("nav")
            .attribute("class", "menu")
            .attribute("aria-label", words.of(Word.PAGES))
            .enter();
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

  private static List<Tree> treesOn(int page, List<Tree> trees) {
    return trees.subList(
        (page - 1) * TREES_PER_PAGE, Math.min(trees.size(), page * TREES_PER_PAGE));
  }

  private String route(String name, int number) {
    return context.route(addressOf(name, number) + "/");
  }

  private String addressOf(String name, int number) {
    return context.index().generatedAddress(number == 1 ? name : name + "/" + number);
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
      out.open("p", "info").text(words.of(Word.NO_DATES)).close("p");
    }
    Placement under = new Placement(place.outline(), place.section(), 2);
    String month = "";
    for (Tree tree : recent) {
      TreeDate date = latest(tree);
      String its = words.date(date.year(), date.month(), 0);
      if (!its.equals(month)) {
        out.open("h2", "divider").text(its).close("h2");
        month = its;
      }
      html.sections().writeEntry(tree, under, out);
    }
  }

  private static TreeDate latest(Tree tree) {
    return tree.front().latestDate().orElseThrow();
  }

  private void writeGraph(Markup out) {
    out.open("div", "forest-graph").open("p", "info").text(words.of(Word.GRAPH_NEEDS_SCRIPT) + " ");
    writeLink(route(TREES, 1), Word.ALL_TREES, out).close("p").close("div");
  }
}
