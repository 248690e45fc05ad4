package forest.write.html;

import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.search.ListedTrees;
import forest.write.search.SearchIndex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes the page that counts what a forest holds. */
record Statistics(
    RenderContext context, HtmlSections sections, ListedTrees listed, SearchIndex index) {
  private static final int MOST_LINKED = 10;
  private static final int MOST_ORPHANS = 500;

  void write(Placement place, Markup out) {
    List<Tree> trees = listed.trees();
    int[] backlinks = new int[trees.size()];
    BitSet reached = new BitSet();
    long links = 0;
    long transclusions = 0;
    long formulas = 0;
    for (int from = 0; from < trees.size(); from++) {
      ListedTrees.Edges edges = listed.edges().get(from);
      for (int to : edges.links()) {
        backlinks[to]++;
        reached.set(to);
      }
      for (int to : edges.transclusions()) {
        reached.set(to);
      }
      links += edges.links().length;
      transclusions += edges.transclusions().length;
      formulas += trees.get(from).inventory().formulas().size();
    }
    List<Tree> orphans =
        IntStream.range(0, trees.size())
            .filter(i -> !reached.get(i))
            .mapToObj(trees::get)
            .filter(tree -> !context.index().isHome(tree))
            .toList();
    out.open("dl", "statistics");
    writeCount("Trees", trees.size(), out);
    writeCount("Links", links, out);
    writeCount("Transclusions", transclusions, out);
    writeCount("Words", index.wordCount(), out);
    writeCount("Formulas", formulas, out);
    writeCount("Orphans", orphans.size(), out);
    out.close("dl");
    Placement under = new Placement(place.outline(), place.section(), 2);
    writeList(
        "Most linked", "The trees that most others link to.", mostLinked(backlinks), under, out);
    writeList(
        "Orphans",
        "No other tree links to these or transcludes them."
            + (orphans.size() > MOST_ORPHANS ? " The first " + MOST_ORPHANS + " are shown." : ""),
        orphans.stream().limit(MOST_ORPHANS).toList(),
        under,
        out);
  }

  private List<Tree> mostLinked(int[] backlinks) {
    int[] sorted = backlinks.clone();
    Arrays.sort(sorted);
    int fewest = Math.max(1, sorted.length < MOST_LINKED ? 0 : sorted[sorted.length - MOST_LINKED]);
    return IntStream.range(0, backlinks.length)
        .filter(i -> backlinks[i] >= fewest)
        .boxed()
        .sorted(Comparator.comparingInt(i -> -backlinks[i]))
        .limit(MOST_LINKED)
        .map(listed.trees()::get)
        .toList();
  }

  private static void writeCount(String name, long count, Markup out) {
    out.open("div")
        .element("dt", name)
        .element("dd", String.format(Locale.ROOT, "%,d", count))
        .close("div");
  }

  private void writeList(String title, String note, List<Tree> trees, Placement place, Markup out) {
    if (!trees.isEmpty()) {
      out.tag("section")
          .attribute("class", "listing")
          .attribute("data-list", title)
          .enter()
          .element("h2", title)
          .open("p", "info")
          .text(note)
          .close("p");
      trees.forEach(tree -> sections.writeEntry(tree, null, place, out));
      out.close("section");
    }
  }
}
