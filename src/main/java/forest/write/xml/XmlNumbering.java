package forest.write.xml;

import forest.layout.BookNumbers;
import forest.layout.PageNumbers;
import forest.model.Content;
import forest.model.Tree;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.NumberedMarkup;
import forest.write.RenderContext;
import java.util.List;
import java.util.Optional;

/**
 * Footnotes and equations in the XML. Their styles are inline, because other people's themes know
 * none of our classes.
 */
final class XmlNumbering extends NumberedMarkup<XmlPages.Place> {
  private final RenderContext context;
  private final XmlContent content;
  private final Markup out;

  XmlNumbering(RenderContext context, XmlContent content, Fragment.Sink<XmlPages.Place> sink) {
    super(context, sink, "html:", BookNumbers.none());
    this.context = context;
    this.content = content;
    out = sink.out();
  }

  @Override
  protected Optional<PageNumbers.Mark> markOf(Content.Numbered node, XmlPages.Place place) {
    return homeOf(node).flatMap(home -> numbers(place, home).first(node));
  }

  @Override
  protected PageNumbers numbersAround(Content.EquationRef ref, XmlPages.Place place) {
    return numbers(place, homeOf(ref).orElse(place.page));
  }

  @Override
  protected void writeFootnoteBody(Content.Footnote footnote) {
    content.write(footnote.body(), false);
  }

  @Override
  protected void describeMark(Markup link, PageNumbers.Mark mark, XmlPages.Place place) {
    link.attribute("href", "#" + mark.id());
  }

  @Override
  protected void describeEquation(Markup span) {
    span.attribute("style", "display: flex; align-items: center");
  }

  @Override
  protected void writeEquationBody(Content.Formula formula) {
    out.tag("html:span").attribute("style", "flex: 1").enter();
    content.write(List.of(formula), false);
    out.close("html:span");
  }

  @Override
  protected String referenceClass() {
    return "eqref";
  }

  /** An entry of a list, whose body the XML holds too, is numbered as on its own page. */
  private PageNumbers numbers(XmlPages.Place place, Tree home) {
    return context.numbersOnPageOf(place.isListed() ? home : place.page);
  }

  private Optional<Tree> homeOf(Content node) {
    return context.forest().crossReferences().equations().homeOf(node);
  }
}
