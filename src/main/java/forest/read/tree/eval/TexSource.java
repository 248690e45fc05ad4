package forest.read.tree.eval;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.Content;

/** Finishes content that ends up in a formula or a figure. */
final class TexSource {
  private final EvalState state;
  private final StringBuilder out = new StringBuilder();
  private final boolean inFormula;

  private TexSource(EvalState state, boolean inFormula) {
    this.state = state;
    this.inFormula = inFormula;
  }

  static String ofFormula(Value.Pieces content, EvalState state) {
    return new TexSource(state, true).finish(content);
  }

  static String ofFigure(Value.Pieces content, EvalState state) {
    return new TexSource(state, false).finish(content);
  }

  private String finish(Value.Pieces content) {
    state.spendOnText(content.weight());
    if (content.pieces().size() == 1 && content.pieces().get(0) instanceof Piece.Text text) {
      return text.text();
    }
    append(content);
    return out.toString();
  }

  private void append(Value.Pieces content) {
    state.enter();
    try {
      for (Piece piece : content.pieces()) {
        append(piece);
      }
    } finally {
      state.leave();
    }
  }

  private void append(Piece piece) {
    if (piece instanceof Piece.Text text) {
      out.append(text.text());
    } else if (piece instanceof Piece.Command command) {
      appendCommand(command.command().name(), out);
    } else if (piece instanceof Piece.Verbatim verbatim) {
      out.append(verbatim.text());
    } else if (piece instanceof Piece.Percent) {
      out.append(inFormula ? "\\%" : "%");
    } else if (piece instanceof Piece.Element element) {
      append(element.body());
    } else if (piece instanceof Piece.Dual dual) {
      append(dual.asTex());
    } else if (piece instanceof Piece.Link link) {
      appendLink(link);
    } else if (piece instanceof Piece.Finished finished) {
      if (!(finished.content() instanceof Content.Formula formula)) {
        throw refuse(
            finished.origin(),
            "a tree, a reference, a figure or an asset",
            "move it out into the text");
      }
      out.append(formula.tex());
    } else {
      throw new DiagnosticException(((Piece.Failed) piece).diagnostic());
    }
  }

  /** In a figure, {@code \draw[thick](0,0)} only looks like a link. */
  private void appendLink(Piece.Link link) {
    if (inFormula) {
      throw refuse(
          link.origin(),
          "a link",
          "if these are just brackets, put a space between them: `[a] (b)` or `[ [t] ]`");
    }
    out.append('[');
    if (link.text() != null) {
      append(link.text());
    }
    out.append(link.text() == null ? "[" : "](");
    append(link.target());
    out.append(link.text() == null ? "]]" : ")");
  }

  static void appendCommand(String name, StringBuilder out) {
    int letters = 0;
    while (letters < name.length()
        && name.charAt(letters) < 128
        && Character.isLetter(name.charAt(letters))) {
      letters++;
    }
    out.append('\\')
        .append(name, 0, letters)
        .append(letters > 0 ? " " : "")
        .append(name, letters, name.length());
  }

  private DiagnosticException refuse(Origin origin, String what, String hint) {
    return new DiagnosticException(
        Problem.NOT_TEX
            .at(origin, what + " cannot stand in " + (inFormula ? "math" : "a figure"))
            .hint(hint));
  }
}
