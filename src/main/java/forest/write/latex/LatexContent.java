package forest.write.latex;

import forest.model.Apparatus;
import forest.model.Content;
import forest.model.SourceCode;
import forest.write.latex.Scope.Limit;
import java.util.List;

/** Writes content as LaTeX. */
final class LatexContent {
  private final Paper paper;

  LatexContent(Paper paper) {
    this.paper = paper;
  }

  String toTex(List<Content> content, Scope scope) {
    TexWriter out = new TexWriter();
    write(content, scope, out);
    return out.toString();
  }

  void write(List<Content> content, Scope scope, TexWriter out) {
    for (int i = 0; i < content.size(); i++) {
      Content node = content.get(i);
      if (node instanceof Content.Text text) {
        out.text(text.text(), scope.is(Limit.CODE) ? TexText::code : TexText::escape);
      } else if (LatexElements.nameOf(node).equals("li")) {
        int first = i;
        while (i + 1 < content.size()
            && (LatexElements.nameOf(content.get(i + 1)).equals("li")
                || LatexElements.isBlank(content.get(i + 1)))) {
          i++;
        }
        write(List.of(Content.Element.html("ul", content.subList(first, i + 1))), scope, out);
      } else if (node instanceof Content.Element element) {
        new LatexElements(paper, out).write(element, scope);
      } else {
        writeOther(node, scope, out);
      }
    }
  }

  private void writeOther(Content node, Scope scope, TexWriter out) {
    if (node instanceof Content.Formula formula) {
      paper.apparatus.writeFormula(formula, scope, out);
    } else if (node instanceof Content.Link link) {
      paper.links.write(link, scope, out);
    } else if (node instanceof Content.Ref ref) {
      paper.links.write(ref, scope, out);
    } else if (node instanceof Content.Nested nested) {
      paper
          .context
          .failureOf(node)
          .ifPresentOrElse(
              failure -> writeOther(failure, scope, out),
              () -> paper.sections.write(nested, scope, out));
    } else if (node instanceof Content.Figure figure) {
      Printables.Drawing drawing = paper.printables.drawingOf(figure);
      drawing
          .file()
          .ifPresentOrElse(
              file -> out.raw("\\forestgraphic{" + file + "}"),
              () -> write(drawing.standIn(), scope, out));
    } else if (node instanceof Apparatus apparatus) {
      paper.apparatus.write(apparatus, scope, out);
    } else if (node instanceof SourceCode.Block block) {
      LatexCode.write(block.code(), scope, out);
    } else if (node instanceof Content.Failure failure) {
      out.raw("\\textcolor{red}{").text(failure.message()).raw("}");
    } else {
      out.text(paper.context.plain(List.of(node)));
    }
  }
}
