package forest.read.tree.eval;

import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.FrontMatter;
import java.util.List;

/**
 * One call of a built-in. Each argument is evaluated when it is asked for, so ask once and in
 * order.
 */
record Invocation(
    Evaluator evaluator,
    Value.Primitive primitive,
    Span site,
    ArgumentCursor rest,
    Context context) {
  EvalState state() {
    return evaluator.state;
  }

  FrontMatter.Builder front() {
    return context.tree().front();
  }

  Argument argument(int index) {
    return primitive.arguments().get(index);
  }

  /** The command with its arguments. */
  Origin origin() {
    List<Argument> arguments = primitive.arguments();
    Span last = arguments.isEmpty() ? site : arguments.get(arguments.size() - 1).expr().span();
    return context.origin(
        last.file().equals(site.file()) && last.end() > site.end() ? site.through(last) : site);
  }

  Value value(int index) {
    return evaluator.argument(argument(index));
  }

  Value.Pieces pieces(int index) {
    return pieces(argument(index));
  }

  Value.Pieces pieces(Argument argument) {
    if (argument.expr() instanceof Expr.Group group) {
      return evaluator.content(group.body(), argument.context());
    }
    Value value = evaluator.argument(argument);
    if (value instanceof Value.Pieces pieces) {
      return pieces;
    }
    throw TypeErrors.notContent(value, argument.origin(), null);
  }

  List<Content> content(int index) {
    return evaluator.prose.content(pieces(index));
  }

  String text(int index) {
    return evaluator.prose.text(pieces(index));
  }

  /** Content that is finished; {@code size} is that of the text in it. */
  Value yields(Content content, long size) {
    return Value.of(new Piece.Finished(content, origin(), Piece.MARKUP_WEIGHT + size));
  }
}
