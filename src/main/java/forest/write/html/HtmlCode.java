package forest.write.html;

import forest.base.Indentation;
import forest.config.FigureTool;
import forest.config.Word;
import forest.diagnostic.Problem;
import forest.graph.TreeIndex;
import forest.model.Content;
import forest.resource.figure.Picture;
import forest.write.CodeMarkup;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes code and figures as HTML. */
record HtmlCode(RenderContext context, HtmlContent content, Fragment.Sink<Placement> sink) {
  private static final Pattern ALTERNATIVE =
      Pattern.compile("(?m)^[ \\t]*(?:%+|//|#|')[ \\t]*alt:(.+)");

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
    CodeMarkup.write(
        block,
        context,
        "",
        /* links= */ flow != HtmlContent.Flow.LINK,
        id -> sink.hole((page, place) -> page.attribute("id", place.outline().uniqueId(id))),
        out);
    out.close("code").close(isBlock ? "pre" : "span");
  }

  void writeFigure(Content.Figure figure, HtmlContent.Flow flow) {
    Markup out = sink.out();
    String name = figure.source().renderer();
    Picture picture = context.resources().figures().get(figure);
    FigureTool renderer = context.config().tools().renderers().get(name);
    if (renderer != null && renderer.hasScript()) {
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
      writePicture(picture, alternativeOf(figure), flow);
      if (isBlock) {
        out.open("details").element("summary", context.words().of(Word.SOURCE));
      } else {
        out.raw("<span hidden>");
      }
      writeSource(figure);
      out.close(isBlock ? "details" : "span");
    }
    out.close(isBlock ? "div" : "span");
  }

  /** A fence has no other place for its text alternative than a comment in its source. */
  private String alternativeOf(Content.Figure figure) {
    Matcher comment =
        ALTERNATIVE.matcher(figure.source().preamble() + "\n" + figure.source().body());
    return Objects.requireNonNullElse(
        content.alternative(),
        comment.find() ? comment.group(1).strip() : context.words().of(Word.FIGURE));
  }

  private void writePicture(Picture picture, String alternative, HtmlContent.Flow flow) {
    if (picture instanceof Picture.Image image) {
      // A drawing is inverted on a dark page; a bitmap keeps its colours.
      sink.out()
          .tag("img")
          .attribute("class", image.name().endsWith(".svg") ? "figure" : "figure photo")
          .attribute("src", context.route(image.name()))
          .attribute("alt", alternative)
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
