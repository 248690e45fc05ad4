package forest.write.html;

import forest.config.Word;
import forest.layout.Outline;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.Urls;
import java.util.List;

/** Writes the links that tell a reader where a page stands: up, back and on. */
record HtmlPlace(RenderContext context, HtmlSections sections, Placement place, Markup out) {
  void writeAncestors() {
    Tree tree = place.section().tree();
    List<Tree> ancestors = context.places().ancestors(tree);
    if (ancestors.isEmpty()) {
      return;
    }
    openCrumbs(context, out);
    for (Tree ancestor : ancestors) {
      out.open("li").tag("a").attribute("href", context.index().route(ancestor)).enter();
      sections.writeName(ancestor, place, out);
      out.close("a").close("li");
    }
    out.close("ol").close("nav");
  }

  static void openCrumbs(RenderContext context, Markup out) {
    out.tag("nav")
        .attribute("class", "breadcrumbs")
        .attribute("aria-label", context.words().of(Word.ANCESTORS))
        .enter()
        .open("ol");
  }

  /** Previous, next, and the tree's place on its container's page. */
  void writeNeighbours() {
    Tree tree = place.section().tree();
    Tree container = context.places().shownBy(tree).orElse(null);
    if (container == null) {
      return;
    }
    out.tag("nav")
        .attribute("class", "pager")
        .attribute("aria-label", context.words().of(Word.READING_ORDER))
        .enter();
    context
        .places()
        .previous(tree)
        .ifPresent(previous -> writeStep(previous, "prev", Word.PREVIOUS));
    out.tag("a")
        .attribute("class", "in-context")
        .attribute("href", context.index().route(container) + Urls.tidy("#" + Outline.idOf(tree)))
        .enter()
        .text(context.words().of(Word.IN_CONTEXT))
        .close("a");
    context.places().next(tree).ifPresent(next -> writeStep(next, "next", Word.NEXT));
    out.close("nav");
  }

  private void writeStep(Tree tree, String relation, Word direction) {
    out.tag("a")
        .attribute("rel", relation)
        .attribute("href", context.index().route(tree))
        .enter()
        .element("small", context.words().of(direction))
        .text(" ");
    sections.writeName(tree, place, out);
    out.close("a");
  }
}
