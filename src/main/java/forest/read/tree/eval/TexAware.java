package forest.read.tree.eval;

import static java.util.Objects.requireNonNull;

import forest.base.Strings;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.read.tree.syntax.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Built-ins whose names TeX uses too, and that leave those uses alone. */
final class TexAware {
  /** The evaluated arguments of one use; {@code option} is what stood in square brackets. */
  record Use(
      Invocation call, Origin origin, Value.@Nullable Pieces option, List<Value.Pieces> arguments) {
    Prose prose() {
      return call.evaluator().prose;
    }

    /** The first argument as content. */
    List<Content> body() {
      return prose().content(arguments.get(0).trimmed());
    }

    /** The option as trimmed text; empty if there is none. */
    String optionText() {
      return option == null ? "" : prose().text(option);
    }
  }

  private TexAware() {}

  /**
   * Registers a command with brace arguments and perhaps one option before them. If a use ends up
   * in a formula or a figure it stays as typed; only in prose does {@code action} run.
   */
  static void register(
      Builtins all,
      String name,
      boolean hasOption,
      int arity,
      Function<Use, List<Content>> action) {
    register(all, name, hasOption, arity, Invocation::pieces, action);
  }

  /** The same, where {@code evaluate} gives the value of each brace argument. */
  static void register(
      Builtins all,
      String name,
      boolean hasOption,
      int arity,
      BiFunction<Invocation, Argument, Value.Pieces> evaluate,
      Function<Use, List<Content>> action) {
    all.command(
        name,
        0,
        call -> {
          PiecesBuilder typed =
              new PiecesBuilder(call.state())
                  .add(new Piece.Command(new Expr.Unknown(call.site(), name, new Names()), null));
          Span span = call.site();
          Value.Pieces option = null;
          if (hasOption
              && call.rest().peek() instanceof Expr.Group group
              && group.delimiter() == Code.Delimiter.SQUARES) {
            option =
                call.evaluator().content(((Expr.Group) call.rest().next()).body(), call.context());
            typed.add("[").add(option).add("]");
          }
          List<Value.Pieces> arguments = new ArrayList<>();
          while (arguments.size() < arity && isContentArgument(call.rest().peek())) {
            Argument argument = requireNonNull(call.rest().takeArgument(call.context()));
            boolean braced = argument.expr() instanceof Expr.Group;
            Value.Pieces value = evaluate.apply(call, argument);
            arguments.add(value);
            typed.add(braced ? "{" : "").add(value).add(braced ? "}" : "");
            span =
                span.file().equals(argument.expr().span().file())
                        && argument.expr().span().end() > span.end()
                    ? span.through(argument.expr().span())
                    : span;
          }
          Use use = new Use(call, call.context().origin(span), option, arguments);
          Value.Pieces asTex = typed.build();
          return Value.of(
              new Piece.Dual(
                  asTex,
                  () -> inProse(name, arity, use, action),
                  Piece.MARKUP_WEIGHT + asTex.weight()));
        });
  }

  private static boolean isContentArgument(@Nullable Expr next) {
    return next != null && Argument.canBe(next);
  }

  private static List<Content> inProse(
      String name, int arity, Use use, Function<Use, List<Content>> action) {
    if (use.arguments().size() < arity) {
      throw new DiagnosticException(
          Problem.MISSING_ARGUMENT
              .at(
                  use.origin(),
                  "`\\"
                      + name
                      + "` needs "
                      + Strings.count(arity - use.arguments().size(), "more argument"))
              .hint("put each argument in braces directly after it: `\\" + name + "{…}`"));
    }
    return action.apply(use);
  }
}
