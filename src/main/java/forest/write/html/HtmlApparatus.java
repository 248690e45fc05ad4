package forest.write.html;

import forest.layout.PageNumbers;
import forest.model.Apparatus;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Tree;
import forest.write.EquationLink;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes footnotes, equations and the rest of the apparatus as HTML. */
record HtmlApparatus(RenderContext context, HtmlContent content, Fragment.Sink<Placement> sink) {
  void write(Apparatus node, HtmlContent.Flow flow) {
    if (node instanceof Apparatus.Equation equation) {
      writeEquation(equation, flow);
    } else if (node instanceof Apparatus.EquationRef ref) {
      writeReference(ref, flow);
    } else if (node instanceof Apparatus.Footnote footnote) {
      writeMarker(footnote, flow);
    } else {
      content.write(node.asText(), flow);
    }
  }

  /** What follows the body of a tree or a section. */
  void writeAfterBody(Tree tree) {
    List<Apparatus.Footnote> footnotes = PageNumbers.footnotesOf(tree);
    if (footnotes.isEmpty()) {
      return;
    }
    sink.out().open("ol", "footnotes");
    for (Apparatus.Footnote footnote : footnotes) {
      sink.out().tag("li");
      marked(
          footnote,
          (page, mark) -> page.attribute("id", mark.id()).attribute("value", mark.number()));
      sink.out().enter();
      content.write(
          footnote.body(),
          holdsSections(footnote) ? HtmlContent.Flow.TEXT : HtmlContent.Flow.BLOCKS);
      marked(
          footnote,
          (page, mark) ->
              page.text(" ")
                  .tag("a")
                  .attribute("class", "footnote-back")
                  .attribute("href", "#" + mark.id() + "-mark")
                  .attribute("aria-label", "Back to the text of footnote " + mark.number())
                  .enter()
                  .text("↑")
                  .close("a"));
      sink.out().close("li");
    }
    sink.out().close("ol");
  }

  private void writeEquation(Apparatus.Equation equation, HtmlContent.Flow flow) {
    sink.out().tag("span").attribute("class", "equation");
    if (flow != HtmlContent.Flow.LINK) {
      marked(equation, (page, mark) -> page.attribute("id", mark.id()));
    }
    sink.out().enter().open("span", "equation-body");
    content.write(List.of(equation.formula()), flow);
    sink.out().close("span");
    if (!PageNumbers.hasOwnTag(equation)) {
      marked(
          equation,
          (page, mark) ->
              page.open("span", "equation-number").text("(" + mark.number() + ")").close("span"));
    }
    sink.out().close("span");
  }

  private void writeReference(Apparatus.EquationRef ref, HtmlContent.Flow flow) {
    sink.hole(
        (page, place) -> {
          EquationLink link =
              EquationLink.of(ref, context, () -> PageNumbers.of(place.outline())).orElse(null);
          if (link == null || flow == HtmlContent.Flow.LINK) {
            page.text(link == null ? PlainText.of(ref.asText()) : link.text());
          } else {
            page.tag("a")
                .attribute("class", "local eqref")
                .attribute("href", link.href(context.index()))
                .enter()
                .text(link.text())
                .close("a");
          }
        });
  }

  /** A title keeps its footnote only where it heads its tree, and not in links to it. */
  private void writeMarker(Apparatus.Footnote footnote, HtmlContent.Flow flow) {
    sink.hole(
        (page, place) ->
            PageNumbers.of(place.outline())
                .in(place.section(), footnote)
                .ifPresent(
                    mark -> {
                      page.open("sup", "footnote-mark");
                      if (flow == HtmlContent.Flow.LINK) {
                        page.text(mark.number());
                      } else {
                        page.tag("a")
                            .attribute("class", "local")
                            .attribute("id", place.outline().uniqueId(mark.id() + "-mark"))
                            .attribute("href", "#" + mark.id())
                            .attribute("role", "doc-noteref")
                            .enter()
                            .text(mark.number())
                            .close("a");
                      }
                      page.close("sup");
                    }));
  }

  private void marked(Apparatus node, BiConsumer<Markup, PageNumbers.Mark> writer) {
    sink.hole(
        (page, place) ->
            PageNumbers.of(place.outline())
                .in(place.section(), node)
                .ifPresent(mark -> writer.accept(page, mark)));
  }

  private static boolean holdsSections(Content node) {
    return node instanceof Content.Nested
        || node.parts().stream().flatMap(List::stream).anyMatch(HtmlApparatus::holdsSections);
  }
}
