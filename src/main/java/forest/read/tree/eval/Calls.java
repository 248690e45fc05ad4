package forest.read.tree.eval;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;

/** Applies macros, functions and built-ins to the arguments that follow them. */
final class Calls {
  /** A built-in that takes its own arguments keeps its whole call until it ends up somewhere. */
  private static final int WORK_OF_DEFERRED_CALL = 100;

  private final Evaluator evaluator;

  Calls(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /**
   * The value of a macro or a {@code \fun} where it is named: without parameters, that of its body.
   */
  Value close(
      String name, List<Expr.Local> parameters, List<Expr> body, Span site, Context context) {
    return parameters.isEmpty()
        ? run(name, body, context.locals(), site, context)
        : new Value.Closure(name, parameters, body, context.locals());
  }

  /** Feeds a function, and any function that it yields, until no argument follows. */
  Value apply(Value function, Span site, ArgumentCursor cursor, Context context) {
    Value value = function;
    while (value instanceof Value.Callable callable) {
      if (callable instanceof Value.Primitive primitive
          && primitive.builtin().takesOwnArguments()
          && primitive.missingArguments() == 0) {
        value = invoke(primitive, site, cursor, context);
        continue;
      }
      Argument argument = cursor.takeArgument(context);
      if (argument == null) {
        break;
      }
      if (argument.expr() instanceof Expr.Invalid invalid) {
        throw new DiagnosticException(invalid.diagnostic());
      }
      value = feed(callable, argument, site, cursor, context);
    }
    return value;
  }

  /** Applies a function to a value that is at hand. */
  Value applyTo(Value.Callable function, Value operand, Span site, Context context) {
    return feed(
        function,
        new Argument(new Expr.Constant(site, operand), context),
        site,
        new ArgumentCursor(List.of()),
        context);
  }

  Value run(String name, List<Expr> body, Environment locals, Span site, Context context) {
    evaluator.state.noteCall(site, context);
    return evaluator.sequence(body, context.calling(name, site, locals));
  }

  private Value feed(
      Value.Callable function,
      Argument argument,
      Span site,
      ArgumentCursor cursor,
      Context context) {
    if (function instanceof Value.Closure closure) {
      Expr.Local parameter = closure.parameters().get(0);
      Value value =
          parameter.lazy
              ? new Value.Thunk("\\" + parameter.name, argument)
              : evaluator.argument(argument);
      Environment locals = closure.environment().with(parameter, value);
      return closure.parameters().size() == 1
          ? run(closure.name(), closure.body(), locals, site, context)
          : new Value.Closure(
              closure.name(),
              closure.parameters().subList(1, closure.parameters().size()),
              closure.body(),
              locals);
    }
    if (function instanceof Value.Thunk thunk) {
      Context written = thunk.argument().context();
      return evaluator.argument(
          new Argument(
              thunk.argument().expr(),
              new Context(written.locals(), written.calls(), context.fluids(), context.tree())));
    }
    Value.Primitive primitive = (Value.Primitive) function;
    List<Argument> arguments = new ArrayList<>(primitive.arguments());
    arguments.add(argument);
    Value.Primitive fed = new Value.Primitive(primitive.builtin(), arguments);
    return fed.missingArguments() > 0 ? fed : invoke(fed, site, cursor, context);
  }

  private Value invoke(
      Value.Primitive primitive, Span site, ArgumentCursor cursor, Context context) {
    evaluator.state.spend(
        primitive.builtin().takesOwnArguments() ? WORK_OF_DEFERRED_CALL : EvalState.WORK_OF_MARKUP);
    return primitive
        .builtin()
        .action()
        .apply(new Invocation(evaluator, primitive, site, cursor, context));
  }
}
