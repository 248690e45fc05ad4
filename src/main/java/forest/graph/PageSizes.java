package forest.graph;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.model.Content;
import forest.model.Tree;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How large each tree is with all that it transcludes. It reports cycles, and pages beyond the
 * limits.
 */
public final class PageSizes {
  private static final long MOST_SECTIONS = 100_000;
  private static final long MOST_BYTES = 200_000_000;
  private static final int DEEPEST = 1_000;

  /**
   * The size of a page.
   *
   * @param results how many of the sections are results of queries
   * @param cyclic whether a cycle was cut, so that the size depends on the way in
   */
  public record Size(long sections, long results, long bytes, int depth, boolean cyclic) {
    static Size alone(Tree tree) {
      return new Size(1, 0, tree.inventory().weight(), 1, false);
    }

    Size with(Size child) {
      return new Size(
          sections + child.sections,
          results + child.results,
          bytes + child.bytes,
          Math.max(depth, child.depth + 1),
          cyclic || child.cyclic);
    }

    public boolean isExcessive() {
      return sections > MOST_SECTIONS || bytes > MOST_BYTES || depth > DEEPEST;
    }
  }

  private static final Size EXCESSIVE = new Size(MOST_SECTIONS + 1, 0, 0, 0, false);
  private static final Size RESULT = new Size(1, 1, 500, 1, false);
  private static final Size REPEAT = new Size(1, 0, 500, 1, true);

  private final Function<Content.Nested, List<Tree>> treesOf;
  private final Consumer<Diagnostic> report;
  private final Map<Tree, Size> sizes = new HashMap<>();
  private final Set<Tree> path = new LinkedHashSet<>();
  private final Set<Tree> onReportedCycle = new HashSet<>();
  private long visits;
  private boolean refused;

  PageSizes(Function<Content.Nested, List<Tree>> treesOf, Consumer<Diagnostic> report) {
    this.treesOf = treesOf;
    this.report = report;
  }

  /** The size of a named tree's page. */
  public Size of(Tree tree) {
    Size size = sizes.get(tree);
    return size != null ? size : Size.alone(tree);
  }

  static boolean needsMeasuring(Tree tree) {
    return !tree.inventory().sections().isEmpty() || tree.inventory().weight() > MOST_BYTES;
  }

  void measure(Tree tree) {
    visits = 0;
    List<Content.Nested> sections = tree.inventory().sections();
    if (!sections.isEmpty()) {
      sizes.put(tree, expand(tree));
    }
    if (!refused && of(tree).isExcessive()) {
      refused = true;
      report.accept(
          Problem.LIMIT_EXCEEDED
              .inTree(
                  sections.isEmpty() ? tree.origin() : sections.get(0).origin(),
                  "the page of `" + tree.address() + "` would have more than " + excess(of(tree)))
              .hint(
                  "split it, or look for trees that transclude the next one twice, or each other"));
    }
  }

  private static String excess(Size size) {
    if (size.sections() > MOST_SECTIONS) {
      return Strings.count(MOST_SECTIONS, "section");
    }
    return size.depth() > DEEPEST
        ? Strings.count(DEEPEST, "level") + " of sections"
        : MOST_BYTES / 1_000_000 + " MB";
  }

  private Size expand(Tree tree) {
    Size known = sizes.get(tree);
    if (known != null && (!known.cyclic() || known.isExcessive())) {
      return known;
    }
    if (++visits > MOST_SECTIONS) {
      return EXCESSIVE;
    }
    Size size = Size.alone(tree);
    if (tree.inventory().sections().isEmpty()) {
      return size;
    }
    path.add(tree);
    for (Content.Nested node : tree.inventory().sections()) {
      for (Tree child : treesOf.apply(node)) {
        if (size.isExcessive()) {
          break;
        }
        Size part =
            node instanceof Content.Listing
                ? RESULT
                : path.contains(child) ? cycle(node, child) : expand(child);
        size = size.with(part);
      }
    }
    path.remove(tree);
    if (!size.cyclic() && visits <= MOST_SECTIONS) {
      sizes.put(tree, size);
    }
    return size;
  }

  private Size cycle(Content.Nested closing, Tree repeated) {
    visits++;
    if (!onReportedCycle.contains(repeated)) {
      List<Tree> cycle = path.stream().dropWhile(tree -> !tree.equals(repeated)).toList();
      onReportedCycle.addAll(cycle);
      String names =
          Stream.concat(cycle.stream(), Stream.of(repeated))
              .map(PageSizes::nameOf)
              .collect(Collectors.joining(" → "));
      report.accept(
          Problem.TRANSCLUSION_CYCLE
              .inTree(closing.origin(), "a tree is transcluded inside itself: " + names)
              .hint("the inner copy shows only its heading; link to it instead"));
    }
    return REPEAT;
  }

  private static String nameOf(Tree tree) {
    return tree.isNamed() ? tree.address() : "a section of " + tree.origin().inTree().file().name();
  }
}
