package forest.read.tree.eval;

import forest.base.Strings;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.model.DatalogTerm;
import forest.model.Query;
import forest.model.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The set queries of Forester 4, which both dialects have. */
final class SetQueryCommands {
  private static final int LARGEST_QUERY = 10_000;

  private SetQueryCommands() {}

  static void register(Builtins all) {
    List.of("edges", "paths", "incoming", "outgoing")
        .forEach(word -> all.constant("query/" + word, Value.text(word)));
    all.command(
        "query/tag", 1, call -> sized(call, having(Relation.HAS_TAG, term(call, 0, false)), 1));
    all.command(
        "query/author",
        1,
        call -> sized(call, having(Relation.AUTHORED_BY, term(call, 0, true)), 1));
    all.command("query/taxon", 1, SetQueryCommands::taxon);
    all.command("query/isect", 1, call -> combine(call, following(call), true));
    all.command("query/union", 1, call -> combine(call, following(call), false));
    all.command("query/and", 1, call -> combine(call, row(call), true));
    all.command("query/or", 1, call -> combine(call, row(call), false));
    all.command("query/compl", 1, call -> complement(call, operand(call, 0)));
    all.command("query/not", 1, call -> complement(call, combine(call, row(call), false)));
    all.command(
        "query/rel", 4, call -> sized(call, related(call, 0).apply(term(call, 3, true)), 1));
    for (String operator : List.of("union", "isect")) {
      all.command("query/" + operator + "-fam", 2, call -> family(call, operator.equals("isect")));
      all.command(
          "query/" + operator + "-fam-rel",
          4,
          call -> relationFamily(call, operator.equals("isect")));
    }
  }

  private static Query having(Relation relation, DatalogTerm value) {
    return new Query.Related(false, true, relation.globalName(), value);
  }

  private static Value taxon(Invocation call) {
    DatalogTerm taxon = term(call, 0, false);
    if (!(taxon instanceof DatalogTerm.Literal literal) || literal.key().isEmpty()) {
      return sized(call, having(Relation.HAS_TAXON, taxon), 1);
    }
    int first = literal.key().codePointAt(0);
    String rest = literal.key().substring(Character.charCount(first));
    return sized(
        call,
        new Query.Union(
            IntStream.of(Character.toUpperCase(first), Character.toLowerCase(first))
                .mapToObj(
                    letter ->
                        having(
                            Relation.HAS_TAXON,
                            new DatalogTerm.Literal(Character.toString(letter) + rest)))
                .toList()),
        2);
  }

  /** The first argument, and every argument that directly follows it. */
  private static List<Value.OfQuery> following(Invocation call) {
    List<Value.OfQuery> operands = new ArrayList<>();
    for (Argument argument = call.argument(0);
        argument != null;
        argument = call.rest().takeArgument(call.context())) {
      operands.add(DatalogCommands.query(call.evaluator().argument(argument), argument.origin()));
    }
    return operands;
  }

  /** The operands that stand in a row inside one argument. */
  private static List<Value.OfQuery> row(Invocation call) {
    if (!(call.argument(0).expr() instanceof Expr.Group group)) {
      return List.of(operand(call, 0));
    }
    Context context = call.argument(0).context();
    List<Value.OfQuery> operands = new ArrayList<>();
    for (ArgumentCursor cursor = new ArgumentCursor(group.body());
        cursor.nextNonBlank() != null; ) {
      Expr expr = cursor.next();
      Value value = call.evaluator().step(expr, cursor, context);
      if (!(value instanceof Value.Pieces blank && blank.trimmed().pieces().isEmpty())) {
        operands.add(DatalogCommands.query(value, context.origin(expr.span())));
      }
    }
    return operands;
  }

  private static Value.OfQuery combine(
      Invocation call, List<Value.OfQuery> operands, boolean intersection) {
    List<Query> queries = operands.stream().map(Value.OfQuery::query).toList();
    return sized(
        call,
        intersection ? new Query.Intersection(queries) : new Query.Union(queries),
        1 + operands.stream().mapToLong(Value.OfQuery::size).sum());
  }

  private static Value complement(Invocation call, Value.OfQuery operand) {
    return sized(call, new Query.Complement(operand.query()), 1 + operand.size());
  }

  private static Value family(Invocation call, boolean intersection) {
    Value.OfQuery domain = operand(call, 0);
    Value function = call.value(1);
    if (!(function instanceof Value.Callable callable)) {
      throw TypeErrors.expected(
          "a function", function, call.argument(1).origin(), "write one like `\\fun[x]{…}`");
    }
    String variable = call.state().freshVariable();
    Value applied =
        call.evaluator()
            .calls()
            .applyTo(
                callable,
                new Value.OfTerm(new DatalogTerm.Variable(variable)),
                call.site(),
                call.context());
    Value.OfQuery body = DatalogCommands.query(applied, call.argument(1).origin());
    return sized(
        call,
        new Query.Family(intersection, domain.query(), variable, body.query()),
        1 + domain.size() + body.size());
  }

  private static Value relationFamily(Invocation call, boolean intersection) {
    Value.OfQuery domain = operand(call, 0);
    String variable = call.state().freshVariable();
    return sized(
        call,
        new Query.Family(
            intersection,
            domain.query(),
            variable,
            related(call, 1).apply(new DatalogTerm.Variable(variable))),
        2 + domain.size());
  }

  /** Reads a mode, a polarity and a relation, from the argument {@code first} on. */
  private static Function<DatalogTerm, Query> related(Invocation call, int first) {
    boolean paths = choice(call, first, "paths", "edges");
    boolean incoming = choice(call, first + 1, "incoming", "outgoing");
    String relation =
        DatalogForms.relationName(
            call.evaluator(), call.value(first + 2), call.argument(first + 2).origin());
    boolean ofContent =
        relation.equals(Relation.HAS_TAG.globalName())
            || relation.equals(Relation.HAS_TAXON.globalName());
    return vertex ->
        new Query.Related(
            paths,
            incoming,
            relation,
            ofContent && incoming && vertex instanceof DatalogTerm.Location word
                ? new DatalogTerm.Literal(word.target().text())
                : vertex);
  }

  private static boolean choice(Invocation call, int index, String yes, String no) {
    String word = call.text(index);
    if (!word.equals(yes) && !word.equals(no)) {
      throw new DiagnosticException(
          Problem.WRONG_TYPE
              .at(
                  call.argument(index).origin(),
                  "expected `\\query/" + yes + "` or `\\query/" + no + "`")
              .hint(
                  "the order is mode, polarity, relation: `{\\query/edges}{\\query/outgoing}{\\rel/links}`"));
    }
    return word.equals(yes);
  }

  private static DatalogTerm term(Invocation call, int index, boolean isTarget) {
    return DatalogForms.term(
        call.evaluator(), call.value(index), isTarget, call.argument(index).origin());
  }

  private static Value.OfQuery operand(Invocation call, int index) {
    return DatalogCommands.query(call.value(index), call.argument(index).origin());
  }

  private static Value.OfQuery sized(Invocation call, Query query, long size) {
    if (size > LARGEST_QUERY) {
      throw call.state()
          .exceeded(
              "this query has more than " + Strings.count(LARGEST_QUERY, "operator"),
              "look for a macro that doubles its argument");
    }
    return new Value.OfQuery(query, size);
  }
}
