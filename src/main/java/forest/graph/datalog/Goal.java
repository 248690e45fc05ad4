package forest.graph.datalog;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A relation and its terms. A term is a vertex, or a negative number from {@link #variable}. */
public record Goal(String relation, List<Integer> terms) {
  /** The term for the variable with a zero-based number. */
  public static int variable(int number) {
    return ~number;
  }

  /** Relations of one name and different arities have nothing in common. */
  String key() {
    return Database.key(relation, terms.size());
  }

  boolean hasConstant() {
    return terms.stream().anyMatch(term -> term >= 0);
  }

  /** The columns whose terms pass a test. */
  List<Integer> columns(IntPredicate wanted) {
    return IntStream.range(0, terms.size())
        .filter(column -> wanted.test(terms.get(column)))
        .boxed()
        .toList();
  }

  Goal named(String other) {
    return new Goal(other, terms);
  }

  /** A goal of another relation, with the terms of some columns. */
  Goal select(String other, List<Integer> columns) {
    return new Goal(other, columns.stream().map(terms::get).toList());
  }

  /** With a variable of its own in each column. */
  Goal general() {
    return new Goal(relation, IntStream.range(0, terms.size()).mapToObj(Goal::variable).toList());
  }

  /** The same, but for the constants. */
  Goal withDistinctVariables() {
    return general().withConstantsOf(this);
  }

  Goal withConstantsOf(Goal other) {
    return new Goal(
        relation,
        IntStream.range(0, terms.size())
            .mapToObj(
                column ->
                    other.terms.get(column) >= 0 ? other.terms.get(column) : terms.get(column))
            .toList());
  }
}
