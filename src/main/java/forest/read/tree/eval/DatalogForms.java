package forest.read.tree.eval;

import forest.base.Strings;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.Spelling;
import forest.model.DatalogAtom;
import forest.model.DatalogTerm;
import forest.model.Query;
import forest.model.Relation;
import forest.model.Rule;
import java.util.List;

/** Evaluates {@code \datalog{…}} to a term, a proposition, a rule or a query. */
final class DatalogForms {
  private final Evaluator evaluator;
  private final Context context;

  DatalogForms(Evaluator evaluator, Context context) {
    this.evaluator = evaluator;
    this.context = context;
  }

  Value evaluate(Expr.Datalog datalog) {
    List<Expr> head = datalog.head().parts();
    Origin origin = context.origin(datalog.span());
    if (!datalog.hasTurnstile()) {
      boolean isTerm =
          head.size() == 1
              && (head.get(0) instanceof Expr.DatalogVariable
                  || head.get(0) instanceof Expr.DatalogConstant);
      return isTerm ? new Value.OfTerm(term(head.get(0))) : new Value.OfAtom(atom(datalog.head()));
    }
    if (head.size() == 1 && head.get(0) instanceof Expr.DatalogVariable variable) {
      return new Value.OfQuery(
          new Query.Datalog(variable.name(), atoms(datalog.premises()), atoms(datalog.negated())),
          1);
    }
    if (!datalog.negated().isEmpty()) {
      throw new DiagnosticException(
          Problem.BAD_RULE
              .at(origin, "a rule cannot have premises after `#`")
              .hint("only a query can negate; move them to the `\\query`"));
    }
    return new Value.OfRule(rule(atom(datalog.head()), atoms(datalog.premises()), origin));
  }

  static Rule rule(DatalogAtom head, List<DatalogAtom> premises, Origin origin) {
    for (DatalogTerm term : head.terms()) {
      if (term instanceof DatalogTerm.Variable variable
          && premises.stream().noneMatch(premise -> premise.terms().contains(term))) {
        throw new DiagnosticException(
            Problem.BAD_RULE
                .at(
                    origin,
                    "no premise binds the variable `?" + variable.name() + "` of this rule's head")
                .hint(
                    "add a premise that names it, such as `{\\rel/is-node ?"
                        + variable.name()
                        + "}`"));
      }
    }
    return new Rule(head, premises, origin);
  }

  private List<DatalogAtom> atoms(List<Expr.Proposition> propositions) {
    return propositions.stream().map(this::atom).toList();
  }

  private DatalogAtom atom(Expr.Proposition proposition) {
    Origin origin = context.origin(proposition.span());
    List<Expr> parts = proposition.parts();
    if (parts.isEmpty() || parts.get(0) instanceof Expr.DatalogVariable) {
      throw new DiagnosticException(
          Problem.BAD_RULE
              .at(origin, "a proposition starts with its relation")
              .hint("write it like `{\\rel/has-tag ?X '{draft}}`"));
    }
    if (parts.get(0) instanceof Expr.Unknown unknown && unknown.names().loss() == null) {
      evaluator.state.report(
          Problem.BAD_RULE
              .at(
                  origin,
                  "`\\" + unknown.name() + "` is not defined, so this relation holds of nothing")
              .withSeverity(Severity.WARNING)
              .hint(
                  Spelling.hint(
                      unknown.name(),
                      unknown.names().all(),
                      "\\",
                      "a relation is a command that gives its name: `\\def\\rel/done{my.rel.done}`")));
      return new DatalogAtom(
          "\\" + unknown.name(), parts.stream().skip(1).map(this::term).toList());
    }
    Value first =
        parts.get(0) instanceof Expr.DatalogConstant name
            ? evaluator.content(name.body(), context)
            : evaluator.single(parts.get(0), context);
    if (first instanceof Value.OfAtom whole && parts.size() == 1) {
      return whole.atom();
    }
    DatalogAtom atom =
        new DatalogAtom(
            relationName(evaluator, first, origin),
            parts.stream().skip(1).map(this::term).toList());
    Relation.named(atom.relation())
        .filter(known -> known.arity() != atom.terms().size())
        .ifPresent(
            known ->
                evaluator.state.report(
                    Problem.BAD_RULE
                        .at(
                            origin,
                            "the relation `"
                                + atom.relation()
                                + "` takes "
                                + Strings.count(known.arity(), "term")
                                + ", not "
                                + atom.terms().size()
                                + ", so this holds of nothing")
                        .withSeverity(Severity.WARNING)
                        .hint("terms are `?X`, `@{address}` and `'{content}`")));
    return atom;
  }

  static String relationName(Evaluator evaluator, Value value, Origin origin) {
    if (value instanceof Value.Pieces name
        && name.pieces().stream()
            .allMatch(piece -> piece instanceof Piece.Text || piece instanceof Piece.Verbatim)) {
      return evaluator.prose.text(name);
    }
    throw TypeErrors.expected(
        "a relation",
        value,
        origin,
        "a relation is a command that gives its name: `\\def\\rel/done{my.rel.done}`");
  }

  private DatalogTerm term(Expr expr) {
    if (expr instanceof Expr.DatalogVariable variable) {
      return new DatalogTerm.Variable(variable.name());
    }
    Origin origin = context.origin(expr.span());
    if (expr instanceof Expr.DatalogConstant constant) {
      return term(
          evaluator, evaluator.sequence(constant.body(), context), constant.isTarget(), origin);
    }
    if (expr instanceof Expr.Unknown unknown) {
      throw TypeErrors.unknown(unknown, origin, "a datalog term");
    }
    boolean isCurrentTree =
        expr instanceof Expr.Constant constant
            && constant.value() instanceof Value.Callable builtin
            && builtin.name().equals("\\current-tree");
    return term(evaluator, evaluator.sequence(List.of(expr), context), isCurrentTree, origin);
  }

  /** A term as it is, or content as a target or a literal. */
  static DatalogTerm term(Evaluator evaluator, Value value, boolean isTarget, Origin origin) {
    if (value instanceof Value.OfTerm known) {
      return known.term();
    }
    if (value instanceof Value.Pieces pieces) {
      return isTarget
          ? new DatalogTerm.Location(evaluator.prose.target(pieces))
          : DatalogTerm.Literal.of(evaluator.prose.content(pieces));
    }
    throw TypeErrors.expected(
        "a datalog term", value, origin, "terms are `?X`, `@{address}` and `'{content}`");
  }
}
