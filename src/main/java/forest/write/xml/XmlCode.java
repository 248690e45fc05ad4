package forest.write.xml;

import forest.config.FigureTool;
import forest.model.Content;
import forest.model.FigureSource;
import forest.model.PlainText;
import forest.model.XmlName;
import forest.resource.figure.Picture;
import forest.write.CodeMarkup;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;

/** Writes code and figures as XML. */
record XmlCode(RenderContext context, Markup out) {
  void write(Content.CodeBlock block) {
    out.open("html:pre", "code").tag("html:code").attribute("class", block.cssClass()).enter();
    CodeMarkup.write(
        block, context, "html:", /* links= */ true, id -> out.attribute("id", id), out);
    out.close("html:code").close("html:pre");
  }

  void writeFigure(Content.Figure figure) {
    FigureSource source = figure.source();
    FigureTool renderer = context.config().tools().renderers().get(source.renderer());
    Picture picture = context.resources().figures().get(figure);
    out.tag("fr:resource").attribute("hash", source.hash()).enter().open("fr:resource-content");
    if (picture instanceof Picture.Html html) {
      writeHtml(html.content(), "");
    } else if (renderer != null
        && (source.isLatex() ? !renderer.makesHtml() : picture instanceof Picture.Image)) {
      // As in Forester, a LaTeX figure's XML does not depend on whether it was drawn.
      out.tag("html:img")
          .attribute("src", context.route(source.hash() + "." + renderer.format()))
          .empty();
    } else {
      out.element("html:pre", source.body());
    }
    out.close("fr:resource-content");
    writeSource(source, "preamble", source.preamble());
    writeSource(source, "body", source.body());
    out.close("fr:resource");
  }

  private void writeSource(FigureSource source, String part, String text) {
    out.tag("fr:resource-source")
        .attribute("type", source.renderer())
        .attribute("part", part)
        .enter()
        .text(text)
        .close("fr:resource-source");
  }

  private void writeHtml(List<Content> content, String namespace) {
    for (Content node : content) {
      if (node instanceof Content.Element element) {
        XmlName name = element.name();
        out.tag(name.local())
            .attribute("xmlns", name.namespace().equals(namespace) ? null : name.namespace());
        element
            .attributes()
            .forEach(
                attribute ->
                    out.attribute(attribute.name().local(), PlainText.of(attribute.value())));
        out.enter();
        writeHtml(element.children(), name.namespace());
        out.close(name.local());
      } else {
        out.text(((Content.Text) node).text());
      }
    }
  }
}
