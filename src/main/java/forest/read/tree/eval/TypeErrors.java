package forest.read.tree.eval;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import org.jspecify.annotations.Nullable;

/** The errors for a value of the wrong kind. */
final class TypeErrors {
  private TypeErrors() {}

  /** A value stands where content must; {@code next} is what follows it, if anything. */
  static DiagnosticException notContent(Value value, Origin origin, @Nullable Expr next) {
    if (value instanceof Value.Callable function) {
      String hint =
          function instanceof Value.Thunk
              ? "a lazy parameter is used as `" + function.name() + "{}`"
              : next instanceof Expr.Literal
                  ? "put the argument in braces directly after it, with no space: `"
                      + function.name()
                      + "{…}`"
                  : "give each argument in braces: `" + function.name() + "{…}`";
      return new DiagnosticException(
          Problem.MISSING_ARGUMENT
              .at(
                  origin,
                  "`"
                      + function.name()
                      + "` needs "
                      + Strings.count(function.missingArguments(), "more argument"))
              .hint(hint));
    }
    String hint =
        value instanceof Value.Instance
            ? "call one of its methods, as in `\\object#method`"
            : value instanceof Value.Key key
                ? "read it with `\\get\\" + key.name() + "`"
                : value instanceof Value.OfQuery
                    ? "show it with `\\query`"
                    : "pass it to `\\execute`, or use it inside `\\datalog`";
    return expected("content", value, origin, hint);
  }

  /**
   * If the value is an error that was reported, that error is thrown again rather than a new one.
   */
  static DiagnosticException expected(String wanted, Value found, Origin origin, String hint) {
    if (found instanceof Value.Pieces content) {
      for (Piece piece : content.trimmed().pieces()) {
        if (piece instanceof Piece.Failed failed) {
          return new DiagnosticException(failed.diagnostic());
        }
        if (piece instanceof Piece.Command command
            && content.trimmed().pieces().get(0).equals(piece)) {
          return unknown(
              command.command(), new Origin(command.command().span(), command.calls()), wanted);
        }
      }
    }
    return new DiagnosticException(
        Problem.WRONG_TYPE
            .at(origin, "expected " + wanted + ", but this is " + found.kind())
            .hint(hint));
  }

  static DiagnosticException unknown(Expr.Unknown command, Origin origin, String wanted) {
    Diagnostic loss = command.names().loss();
    return new DiagnosticException(
        loss != null
            ? loss
            : Problem.UNBOUND_NAME
                .at(
                    origin,
                    "expected " + wanted + ", but `\\" + command.name() + "` is not defined")
                .hint(
                    Spelling.hint(
                        command.name(),
                        command.names().all(),
                        "\\",
                        "define it above, or import the file that does")));
  }
}
