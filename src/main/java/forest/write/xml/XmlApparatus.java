package forest.write.xml;

import forest.layout.PageNumbers;
import forest.link.EquationLabels;
import forest.model.Apparatus;
import forest.model.PlainText;
import forest.model.Tree;
import forest.write.EquationLink;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes footnotes, equations and the rest of the apparatus as XML that any theme can show. */
record XmlApparatus(RenderContext context, XmlContent content, Fragment.Sink<XmlPages.Place> sink) {
  void write(Apparatus node) {
    if (node instanceof Apparatus.Equation equation) {
      writeEquation(equation);
    } else if (node instanceof Apparatus.EquationRef ref) {
      sink.hole(
          (page, place) ->
              EquationLink.of(
                      ref, context, () -> numbers(place, labels().homeOf(ref).orElseThrow()))
                  .ifPresentOrElse(
                      link ->
                          page.tag("html:a")
                              .attribute("class", "eqref")
                              .attribute("href", link.href(context.index()))
                              .enter()
                              .text(link.text())
                              .close("html:a"),
                      () -> page.text(PlainText.of(ref.asText()))));
    } else if (node instanceof Apparatus.Footnote) {
      marked(
          node,
          (page, mark) ->
              page.open("html:sup", "footnote-mark")
                  .tag("html:a")
                  .attribute("href", "#" + mark.id())
                  .enter()
                  .text(mark.number())
                  .close("html:a")
                  .close("html:sup"));
    } else {
      content.write(node.asText(), false);
    }
  }

  /** What follows the body of a tree or a section. */
  void writeAfterBody(Tree tree) {
    List<Apparatus.Footnote> footnotes = PageNumbers.footnotesOf(tree);
    if (footnotes.isEmpty()) {
      return;
    }
    sink.out().open("html:ol", "footnotes");
    for (Apparatus.Footnote footnote : footnotes) {
      sink.out().tag("html:li");
      marked(
          footnote,
          (page, mark) -> page.attribute("id", mark.id()).attribute("value", mark.number()));
      sink.out().enter();
      content.write(footnote.body(), false);
      sink.out().close("html:li");
    }
    sink.out().close("html:ol");
  }

  /** The styles are inline, because other people's themes know none of our classes. */
  private void writeEquation(Apparatus.Equation equation) {
    sink.out()
        .tag("html:span")
        .attribute("class", "equation")
        .attribute("style", "display: flex; align-items: center");
    marked(equation, (page, mark) -> page.attribute("id", mark.id()));
    sink.out().enter().tag("html:span").attribute("style", "flex: 1").enter();
    content.write(List.of(equation.formula()), false);
    sink.out().close("html:span");
    if (!PageNumbers.hasOwnTag(equation)) {
      marked(
          equation,
          (page, mark) ->
              page.open("html:span", "equation-number")
                  .text("(" + mark.number() + ")")
                  .close("html:span"));
    }
    sink.out().close("html:span");
  }

  private void marked(Apparatus node, BiConsumer<Markup, PageNumbers.Mark> writer) {
    sink.hole(
        (page, place) ->
            labels()
                .homeOf(node)
                .flatMap(home -> numbers(place, home).first(node))
                .ifPresent(mark -> writer.accept(page, mark)));
  }

  /** An entry of a list, whose body the XML holds too, is numbered as on its own page. */
  private PageNumbers numbers(XmlPages.Place place, Tree home) {
    return context.numbersOnPageOf(place.isListed() ? home : place.page);
  }

  private EquationLabels labels() {
    return context.forest().crossReferences().equations();
  }
}
