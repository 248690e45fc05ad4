package forest.write.html;

import forest.base.Indentation;
import forest.config.FigureTool;
import forest.diagnostic.Problem;
import forest.graph.TreeIndex;
import forest.model.Content;
import forest.resource.figure.Picture;
import forest.write.CodeMarkup;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;

/** Writes code and figures as HTML. */
record HtmlCode(RenderContext context, HtmlContent content, Fragment.Sink<Placement> sink) {
  void write(Content.CodeBlock block, HtmlContent.Flow flow) {
    boolean isBlock = flow == HtmlContent.Flow.BLOCKS;
    // A block that scrolls must be within reach of the keyboard.
    Markup out =
        sink.out()
            .tag(isBlock ? "pre" : "span")
            .attribute("class", isBlock ? "code" : "as-pre code")
            .attribute("tabindex", isBlock ? "0" : null)
            .enter();
    out.tag("code").attribute("class", block.cssClass()).enter();
    CodeMarkup.write(context.resources().code().tokens(block), "span", out);
    out.close("code").close(isBlock ? "pre" : "span");
  }

  void writeFigure(Content.Figure figure, HtmlContent.Flow flow) {
    Markup out = sink.out();
    String name = figure.source().renderer();
    Picture picture = context.resources().figures().get(figure);
    FigureTool renderer = context.config().tools().renderers().get(name);
    if (renderer != null && renderer.script() != null) {
      String route = context.route(TreeIndex.GENERATED + renderer.scriptName());
      sink.hole((page, place) -> place.needScript(route));
    }
    boolean isBlock = flow == HtmlContent.Flow.BLOCKS;
    out.tag(isBlock ? "div" : "span")
        .attribute("class", "resource")
        .attribute("data-renderer", name)
        .enter();
    if (picture instanceof Picture.Absent absent) {
      if (absent.failure() != null) {
        content.writeFailure(
            Content.Failure.of(Problem.FIGURE_FAILED.inTree(figure.origin(), absent.failure())));
      }
      writeSource(figure);
    } else {
      writePicture(picture, flow);
      out.raw(isBlock ? "<details><summary>Source</summary>" : "<span hidden>");
      writeSource(figure);
      out.close(isBlock ? "details" : "span");
    }
    out.close(isBlock ? "div" : "span");
  }

  private void writePicture(Picture picture, HtmlContent.Flow flow) {
    if (picture instanceof Picture.Image image) {
      // A drawing is inverted on a dark page; a bitmap keeps its colours.
      sink.out()
          .tag("img")
          .attribute("class", image.name().endsWith(".svg") ? "figure" : "figure photo")
          .attribute("src", context.route(image.name()))
          .attribute("alt", "Figure")
          .enter();
    } else {
      content.write(((Picture.Html) picture).content(), flow);
    }
  }

  private void writeSource(Content.Figure figure) {
    sink.out()
        .open("code", "figure-source")
        .text(Indentation.remove(figure.source().body()))
        .close("code");
  }
}
