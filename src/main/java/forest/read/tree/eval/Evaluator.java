package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.Content;
import java.util.ArrayList;
import java.util.List;

/**
 * Evaluates sequences. An error spoils only the command that makes it, so one run finds them all.
 */
final class Evaluator {
  /** An error costs a trace and a search for near names, which a runaway macro must pay for. */
  private static final int WORK_OF_ERROR = 2_000;

  final EvalState state;
  final Prose prose;
  private final Calls calls;

  Evaluator(EvalState state) {
    this.state = state;
    prose = new Prose(state);
    calls = new Calls(this);
  }

  Calls calls() {
    return calls;
  }

  Value sequence(List<Expr> exprs, Context start) {
    if (exprs.size() == 1 && exprs.get(0) instanceof Expr.Literal literal) {
      return Value.of(literal.piece());
    }
    state.enter();
    try {
      return sequence(new ArgumentCursor(exprs), start, false);
    } finally {
      state.leave();
    }
  }

  /** A sequence that must be content. */
  Value.Pieces content(List<Expr> exprs, Context context) {
    if (exprs.size() == 1 && exprs.get(0) instanceof Expr.Literal literal) {
      return Value.of(literal.piece());
    }
    state.enter();
    try {
      return (Value.Pieces) sequence(new ArgumentCursor(exprs), context, true);
    } finally {
      state.leave();
    }
  }

  private Value sequence(ArgumentCursor cursor, Context start, boolean contentOnly) {
    PiecesBuilder out = new PiecesBuilder(state);
    Context context = start;
    while (cursor.hasNext()) {
      Expr expr = cursor.next();
      try {
        if (expr instanceof Expr.Literal literal) {
          out.add(literal.piece());
        } else if (expr instanceof Expr.Put put) {
          context = Fluids.put(this, put, context);
        } else {
          Value value = step(expr, cursor, context);
          if (value instanceof Value.Pieces pieces) {
            out.add(pieces);
          } else if (!contentOnly && cursor.nextNonBlank() == null) {
            return value;
          } else {
            throw TypeErrors.notContent(value, context.origin(expr.span()), cursor.peek());
          }
        }
      } catch (DiagnosticException e) {
        out.add(failed(e.diagnostic()));
        if (expr instanceof Expr.MacroUse use) {
          LostFlags.report(use, context, state);
        }
      }
    }
    return out.build();
  }

  Piece failed(Diagnostic diagnostic) {
    state.spend(WORK_OF_ERROR);
    state.report(diagnostic);
    return new Piece.Failed(diagnostic);
  }

  /** Evaluates one expression, and applies it to what follows if it is a function. */
  Value step(Expr expr, ArgumentCursor cursor, Context context) {
    state.spend(1);
    Value value = single(expr, context);
    return value instanceof Value.Callable
        ? calls.apply(value, expr.span(), cursor, context)
        : value;
  }

  /** Evaluates an argument, which takes no arguments of its own from outside. */
  Value argument(Argument argument) {
    return argument.expr() instanceof Expr.Group group
        ? sequence(group.body(), argument.context())
        : single(argument.expr(), argument.context());
  }

  Value single(Expr expr, Context context) {
    if (expr instanceof Expr.Unknown unknown) {
      return Value.of(new Piece.Command(unknown, context.calls()));
    }
    if (expr instanceof Expr.Formula formula) {
      return formula(formula, context);
    }
    if (expr instanceof Expr.Group group) {
      return new PiecesBuilder(state)
          .add(group.delimiter().open())
          .add(content(group.body(), context))
          .add(group.delimiter().close())
          .build();
    }
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (expr instanceof Expr.Link link) {
      return link(link, context);
    }
    if (expr instanceof Expr.Variable variable) {
      return variable(variable, context);
    }
    if (expr instanceof Expr.MacroUse use) {
      return calls.close("\\" + use.name(), use.parameters(), use.body(), use.span(), context);
    }
    if (expr instanceof Expr.Literal literal) {
      return Value.of(literal.piece());
    }
    if (expr instanceof Expr.Element element) {
      return element(element, context);
    }
    if (expr instanceof Expr.Block block) {
      return sequence(block.body(), context);
    }
    if (expr instanceof Expr.Fun fun) {
      return calls.close("\\fun", fun.parameters(), fun.body(), fun.span(), context);
    }
    if (expr instanceof Expr.Get get) {
      return Fluids.get(this, get, context);
    }
    if (expr instanceof Expr.Subtree subtree) {
      return Subtrees.evaluate(this, subtree, context);
    }
    if (expr instanceof Expr.ObjectLiteral object) {
      return Instances.create(this, object, context);
    }
    if (expr instanceof Expr.MethodCall call) {
      return Instances.call(this, call, context);
    }
    if (expr instanceof Expr.Datalog datalog) {
      return new DatalogForms(this, context).evaluate(datalog);
    }
    if (expr instanceof Expr.Invalid invalid) {
      return Value.of(new Piece.Failed(invalid.diagnostic()));
    }
    throw new DiagnosticException(
        Problem.BAD_SYNTAX
            .at(context.origin(expr.span()), "this cannot stand here")
            .hint("move it out of the `\\datalog`"));
  }

  private Value formula(Expr.Formula formula, Context context) {
    state.spend(EvalState.WORK_OF_MARKUP);
    Origin origin = context.origin(formula.span());
    String tex = TexSource.ofFormula(content(formula.body(), context), state);
    return Value.of(
        new Piece.Finished(
            new Content.Formula(tex, formula.display(), origin),
            origin,
            Piece.MARKUP_WEIGHT + (long) tex.length()));
  }

  private Value link(Expr.Link link, Context context) {
    state.spend(EvalState.WORK_OF_MARKUP);
    Value.Pieces text = link.text() == null ? null : content(link.text(), context);
    Value.Pieces target = content(link.target().body(), context);
    long weight = Piece.MARKUP_WEIGHT + target.weight() + (text == null ? 0 : text.weight());
    return Value.of(new Piece.Link(text, target, context.origin(link.span()), weight));
  }

  private Value element(Expr.Element element, Context context) {
    state.spend(EvalState.WORK_OF_MARKUP);
    List<Piece.Attribute> attributes = new ArrayList<>();
    long weight = Piece.MARKUP_WEIGHT;
    for (Expr.Attribute attribute : element.attributes()) {
      Value.Pieces value = content(attribute.value(), context);
      attributes.add(new Piece.Attribute(attribute.name(), value));
      weight += Piece.MARKUP_WEIGHT + value.weight();
    }
    Value.Pieces body = content(element.body(), context);
    return Value.of(new Piece.Element(element.name(), attributes, body, weight + body.weight()));
  }

  private Value variable(Expr.Variable variable, Context context) {
    state.spend(context.locals().workOfSearch());
    Value value = context.locals().find(variable.local());
    if (value == null) {
      throw new DiagnosticException(
          Problem.UNBOUND_NAME
              .at(
                  context.origin(variable.span()),
                  "the parameter `\\" + variable.local().name + "` has no value here")
              .hint(
                  "a `\\def` inside a macro can use that macro's parameters only while the macro runs"));
    }
    return value;
  }
}
