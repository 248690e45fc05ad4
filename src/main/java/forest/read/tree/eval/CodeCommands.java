package forest.read.tree.eval;

import forest.base.Indentation;
import forest.base.Strings;
import forest.model.Content;
import forest.model.FigureSource;
import forest.model.Pending;
import java.util.List;

/** Code blocks, snippets, links to declarations, and figures from other tools. */
final class CodeCommands {
  private CodeCommands() {}

  static void register(Builtins all) {
    TexAware.register(
        all,
        "codeblock",
        false,
        2,
        use -> List.of(new Content.CodeBlock(word(use, 0), code(use, 1), use.origin())));
    TexAware.register(
        all,
        "snippet",
        false,
        2,
        use -> List.of(new Pending.Snippet(word(use, 0), word(use, 1), use.origin())));
    TexAware.register(
        all,
        "decl",
        false,
        1,
        use -> List.of(new Pending.Decl(Strings.trim(code(use, 0)), use.origin())));
    TexAware.register(
        all, "lean", false, 1, use -> Pending.Decl.listed(code(use, 0), use.origin()));
    TexAware.register(all, "resource", false, 2, CodeCommands::resource);
  }

  private static List<Content> resource(TexAware.Use use) {
    String renderer = word(use, 0);
    String source =
        renderer.equals(FigureSource.LATEX)
            ? TexSource.ofFigure(use.arguments().get(1), use.call().state())
            : code(use, 1);
    return List.of(new Content.Figure(FigureSource.of(renderer, source), use.origin()));
  }

  private static String word(TexAware.Use use, int index) {
    return use.prose().text(use.arguments().get(index));
  }

  private static String code(TexAware.Use use, int index) {
    StringBuilder out = new StringBuilder();
    append(use.arguments().get(index), use, out);
    use.call().state().keep(out.length());
    return Indentation.remove(out.toString());
  }

  /**
   * What only looks like markup, such as {@code "\n"} or {@code a[i](x)}, stays as it was typed.
   */
  private static void append(Value.Pieces pieces, TexAware.Use use, StringBuilder out) {
    for (Piece piece : pieces.pieces()) {
      if (piece instanceof Piece.Command command) {
        out.append('\\').append(command.command().name());
      } else if (piece instanceof Piece.Dual dual) {
        append(dual.asTex(), use, out);
      } else if (piece instanceof Piece.Link link) {
        out.append('[');
        if (link.text() != null) {
          append(link.text(), use, out);
        }
        out.append(link.text() == null ? "[" : "](");
        append(link.target(), use, out);
        out.append(link.text() == null ? "]]" : ")");
      } else if (piece instanceof Piece.Finished finished
          && finished.content() instanceof Content.Formula formula) {
        out.append(formula.display() ? "##{" : "#{").append(formula.tex()).append('}');
      } else {
        out.append(use.prose().untrimmedText(new Value.Pieces(List.of(piece), piece.weight())));
      }
    }
  }
}
