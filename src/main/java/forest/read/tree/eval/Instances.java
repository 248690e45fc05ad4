package forest.read.tree.eval;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Objects: methods that are evaluated at each call, and patches that fall back on a base. */
final class Instances {
  private Instances() {}

  static Value create(Evaluator evaluator, Expr.ObjectLiteral literal, Context context) {
    if (literal.base() == null) {
      return new Value.Instance(literal, context.locals(), null);
    }
    Value base = evaluator.sequence(literal.base(), context);
    if (base instanceof Value.Instance instance) {
      return new Value.Instance(
          literal, context.locals().with(literal.parent(), instance), instance);
    }
    throw TypeErrors.expected(
        "an object to patch", base, context.origin(literal.span()), "make one with `\\object`");
  }

  static Value call(Evaluator evaluator, Expr.MethodCall call, Context context) {
    String method = call.method().text();
    Value receiver = evaluator.sequence(call.receiver(), context);
    if (receiver instanceof Value.Pieces pieces && isTexParameter(call)) {
      return new PiecesBuilder(evaluator.state).add(pieces).add("#" + method).build();
    }
    if (!(receiver instanceof Value.Instance self)) {
      throw TypeErrors.expected(
          "an object with the method `" + method + "`",
          receiver,
          context.origin(call.span()),
          "put a space before the `#` if it is text");
    }
    for (Value.Instance owner = self; owner != null; owner = owner.base()) {
      evaluator.state.spend(1);
      List<Expr> body = owner.literal().methods().get(method);
      if (body != null) {
        return evaluator
            .calls()
            .run(
                "#" + method,
                body,
                owner.environment().with(owner.literal().self(), self),
                call.span(),
                context);
      }
    }
    Set<String> known = new TreeSet<>();
    for (Value.Instance owner = self; owner != null; owner = owner.base()) {
      known.addAll(owner.literal().methods().keySet());
    }
    throw new DiagnosticException(
        Problem.UNKNOWN_METHOD
            .at(context.origin(call.method().span()), "this object has no method `" + method + "`")
            .hint(
                Spelling.hint(
                    method,
                    known,
                    "#",
                    known.isEmpty()
                        ? "it has no methods"
                        : "its methods are " + String.join(", ", known))));
  }

  /** In {@code \newcommand{\b}[1]{\textbf#1}} the {@code #1} is TeX's. */
  private static boolean isTexParameter(Expr.MethodCall call) {
    return call.receiver().size() == 1
        && call.receiver().get(0) instanceof Expr.Unknown
        && call.method().text().matches("[0-9].*");
  }
}
