package forest.write.html;

import forest.layout.Places;
import forest.layout.Section;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.Urls;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Writes a page's table of contents: its own sections, among the trees around it. */
record HtmlContents(RenderContext context, HtmlSections sections, Placement place, Markup out) {
  /** These keep a page small however large its book is. */
  private static final int MOST_LEVELS_ABOVE = 3;

  private static final int MOST_ON_A_SIDE = 12;

  /** The style sheet folds the depths of a table with more sections than this. */
  private static final int LONG = 30;

  /**
   * The steps that a tree's table may show, and one more on each side, which decides whether there
   * is a gap.
   */
  static List<Tree> stepsAround(Tree tree, Places places) {
    List<Tree> found = new ArrayList<>();
    Tree inner = tree;
    for (int level = 0; level < MOST_LEVELS_ABOVE && places.shownBy(inner).isPresent(); level++) {
      int step = places.step(inner);
      inner = places.shownBy(inner).orElseThrow();
      List<Tree> steps = places.steps(inner);
      found.addAll(
          steps.subList(
              Math.max(0, step - MOST_ON_A_SIDE - 1),
              Math.min(steps.size(), step + MOST_ON_A_SIDE + 2)));
    }
    return found;
  }

  boolean isEmpty() {
    Tree tree = place.section().tree();
    return tree.front().metaText(MetaKey.TOC).equals("false")
        || (context.places().shownBy(tree).isEmpty() && listed(place.section()).isEmpty());
  }

  void write() {
    Deque<Tree> chain = new ArrayDeque<>(List.of(place.section().tree()));
    for (Optional<Tree> outer = context.places().shownBy(chain.element());
        outer.isPresent() && chain.size() <= MOST_LEVELS_ABOVE;
        outer = context.places().shownBy(outer.get())) {
      chain.addFirst(outer.get());
    }
    if (chain.size() == 1) {
      writeSections(place.section(), true);
    } else {
      out.open("ol", "around");
      writeChain(chain);
      out.close("ol");
    }
  }

  /** The item of the chain's first tree, with the steps around its second. */
  private void writeChain(Deque<Tree> chain) {
    Tree tree = chain.remove();
    out.open("li");
    writeLink(tree, chain.isEmpty());
    if (chain.isEmpty()) {
      writeSections(place.section(), true);
    } else {
      List<Tree> steps = context.places().steps(tree);
      int step = context.places().step(chain.element());
      // A tree that is no step has no place among them.
      int from = Math.max(0, step - MOST_ON_A_SIDE);
      int to = step < 0 ? 0 : Math.min(steps.size(), step + 1 + MOST_ON_A_SIDE);
      out.open("ol");
      writeGap(from > 0);
      steps.subList(from, Math.max(0, step)).forEach(this::writeStep);
      writeChain(chain);
      steps.subList(step + 1, to).forEach(this::writeStep);
      writeGap(step >= 0 && to < steps.size());
      out.close("ol");
    }
    out.close("li");
  }

  private void writeStep(Tree tree) {
    out.open("li");
    writeLink(tree, false);
    out.close("li");
  }

  private void writeGap(boolean isWanted) {
    if (isWanted) {
      out.open("li", "gap").text("…").close("li");
    }
  }

  private void writeLink(Tree tree, boolean isCurrent) {
    out.tag("a")
        .attribute("href", isCurrent ? "#top" : context.index().route(tree))
        .attribute("class", isCurrent ? "here" : null)
        .enter();
    sections.writeName(tree, place, out);
    out.close("a");
  }

  private void writeSections(Section parent, boolean isTop) {
    List<Section> listed = listed(parent);
    if (listed.isEmpty()) {
      return;
    }
    out.tag("ol").attribute("class", isTop && count(parent) > LONG ? "long" : null).enter();
    for (Section section : listed) {
      out.open("li").tag("a").attribute("href", Urls.tidy("#" + section.id())).enter();
      heading().writeForContents(section);
      out.close("a");
      writeSections(section, false);
      out.close("li");
    }
    out.close("ol");
  }

  private int count(Section parent) {
    return listed(parent).stream().mapToInt(section -> 1 + count(section)).sum();
  }

  private List<Section> listed(Section parent) {
    List<Section> listed = new ArrayList<>(0);
    for (Section child : parent.children()) {
      if (child.options().isInToc() && !HtmlSections.isOnlyAFormula(child)) {
        listed.addAll(heading().hasHeading(child) ? List.of(child) : listed(child));
      }
    }
    return listed;
  }

  private HtmlHeading heading() {
    return new HtmlHeading(context, sections.content(out, place), out);
  }
}
