package forest.read.tree.eval;

import forest.diagnostic.Span;
import forest.model.Pending;
import java.util.List;

/** Markdown inside a tree. */
final class MarkdownCommands {
  private MarkdownCommands() {}

  static void register(Builtins all) {
    all.command("markdown", 1, MarkdownCommands::markdown);
  }

  private static Value markdown(Invocation call) {
    Value.Pieces argument = call.pieces(0);
    List<Piece> solid = argument.trimmed().pieces();
    boolean isVerbatim = solid.size() == 1 && solid.get(0) instanceof Piece.Verbatim;
    String text =
        isVerbatim
            ? ((Piece.Verbatim) solid.get(0)).text()
            : TexSource.ofFigure(argument, call.state());
    Span around =
        isVerbatim ? ((Piece.Verbatim) solid.get(0)).span() : call.argument(0).expr().span();
    int offset = around.text().lastIndexOf(text);
    Span written =
        offset < 0
            ? null
            : around.file().span(around.start() + offset, around.start() + offset + text.length());
    return call.yields(new Pending.Markdown(text, written, call.origin()), text.length());
  }
}
