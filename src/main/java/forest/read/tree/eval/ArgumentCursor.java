package forest.read.tree.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rest of a sequence, from which functions take their arguments. */
final class ArgumentCursor {
  private final List<Expr> exprs;
  private int position;

  ArgumentCursor(List<Expr> exprs) {
    this.exprs = exprs;
  }

  boolean hasNext() {
    return position < exprs.size();
  }

  Expr next() {
    return exprs.get(position++);
  }

  @Nullable Expr peek() {
    return hasNext() ? exprs.get(position) : null;
  }

  @Nullable Argument takeArgument(Context context) {
    return hasNext() && Argument.canBe(exprs.get(position)) ? new Argument(next(), context) : null;
  }

  /** The next expression that is not blank text; null if only blank text follows. */
  @Nullable Expr nextNonBlank() {
    for (int i = position; i < exprs.size(); i++) {
      if (!(exprs.get(i) instanceof Expr.Literal literal
          && literal.piece() instanceof Piece.Text text
          && text.isBlank())) {
        return exprs.get(i);
      }
    }
    return null;
  }
}
