package forest.graph;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.Spelling;
import forest.model.DatalogAtom;
import forest.model.Query;
import forest.model.Relation;
import forest.model.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The relations that can hold of anything: the built-in ones, and those that a rule or a fact
 * gives.
 */
final class KnownRelations {
  private final Map<String, Set<Integer>> arities = new HashMap<>();

  KnownRelations(List<Rule> rules) {
    rules.forEach(
        rule ->
            arities
                .computeIfAbsent(rule.head().relation(), name -> new TreeSet<>())
                .add(rule.head().terms().size()));
  }

  /**
   * A warning if a premise can never hold. The evaluator has told of a built-in relation's terms,
   * and of a command that is not defined.
   */
  Optional<Diagnostic> check(List<DatalogAtom> premises, Origin origin) {
    return premises.stream()
        .flatMap(premise -> check(premise.relation(), premise.terms().size(), origin).stream())
        .findFirst();
  }

  Optional<Diagnostic> check(Query query, Origin origin) {
    if (query instanceof Query.Datalog datalog) {
      return check(datalog.premises(), origin);
    }
    if (query instanceof Query.Related related) {
      return check(related.relation(), 2, origin);
    }
    List<Query> parts =
        query instanceof Query.Union union
            ? union.operands()
            : query instanceof Query.Intersection all
                ? all.operands()
                : query instanceof Query.Family family
                    ? List.of(family.domain(), family.body())
                    : List.of(((Query.Complement) query).operand());
    return parts.stream().flatMap(part -> check(part, origin).stream()).findFirst();
  }

  private Optional<Diagnostic> check(String relation, int terms, Origin origin) {
    Set<Integer> known = arities.getOrDefault(relation, Set.of());
    if (known.contains(terms)
        || Relation.named(relation).isPresent()
        || relation.startsWith("\\")) {
      return Optional.empty();
    }
    Diagnostic warning =
        known.isEmpty()
            ? Problem.BAD_RULE
                .inTree(
                    origin,
                    "no rule or fact gives the relation `" + relation + "`, so this finds nothing")
                .hint(
                    Spelling.hint(
                        relation, arities.keySet(), "", "add one with `\\execute\\datalog{…}`"))
            : Problem.BAD_RULE
                .inTree(
                    origin,
                    "the relation `"
                        + relation
                        + "` has "
                        + Strings.count(known.iterator().next(), "term")
                        + ", not "
                        + terms
                        + ", so this finds nothing")
                .hint("terms are `?X`, `@{address}` and `'{content}`");
    return Optional.of(warning.withSeverity(Severity.WARNING));
  }
}
