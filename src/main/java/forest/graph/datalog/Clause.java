package forest.graph.datalog;

import forest.diagnostic.Origin;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rule, and where it was written; the built-in ones were written nowhere. */
public record Clause(Goal head, List<Goal> premises, @Nullable Origin origin) {
  /**
   * The rule with a goal's constants put in its head, and so in its premises; empty if the head
   * cannot have them.
   */
  Optional<Clause> forConstantsOf(Goal goal) {
    Map<Integer, Integer> values = new HashMap<>();
    for (int column : goal.columns(term -> term >= 0)) {
      int term = head.terms().get(column);
      int wanted = goal.terms().get(column);
      if ((term >= 0 ? term : values.computeIfAbsent(term, unset -> wanted)) != wanted) {
        return Optional.empty();
      }
    }
    UnaryOperator<Goal> filled =
        open ->
            new Goal(
                open.relation(),
                open.terms().stream().map(term -> values.getOrDefault(term, term)).toList());
    return Optional.of(
        new Clause(filled.apply(head), premises.stream().map(filled).toList(), origin));
  }

  /**
   * Whether a premise is of the head's relation, and shares with it in some columns variables that
   * the rule uses nowhere else.
   */
  boolean handsOn(Goal premise, List<Integer> columns) {
    List<Integer> all =
        Stream.concat(Stream.of(head), premises.stream())
            .flatMap(goal -> goal.terms().stream())
            .toList();
    return premise.key().equals(head.key())
        && columns.stream()
            .allMatch(
                column -> {
                  int term = head.terms().get(column);
                  return term < 0
                      && premise.terms().get(column) == term
                      && Collections.frequency(all, term) == 2;
                });
  }
}
