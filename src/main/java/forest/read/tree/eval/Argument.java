package forest.read.tree.eval;

import forest.diagnostic.Origin;
import forest.read.tree.syntax.Code;

/**
 * An argument that is not evaluated yet: a brace group, a verbatim, a parameter, a key or datalog.
 */
record Argument(Expr expr, Context context) {
  Origin origin() {
    return context.origin(expr.span());
  }

  static boolean canBe(Expr expr) {
    return (expr instanceof Expr.Group group && group.delimiter() == Code.Delimiter.BRACES)
        || (expr instanceof Expr.Literal literal && literal.piece() instanceof Piece.Verbatim)
        || expr instanceof Expr.Variable
        || (expr instanceof Expr.Constant constant && constant.value() instanceof Value.Key)
        || expr instanceof Expr.Datalog
        || expr instanceof Expr.Invalid;
  }
}
