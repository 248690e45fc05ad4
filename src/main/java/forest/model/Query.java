package forest.model;

import java.util.List;

/** A set of trees: a datalog query, or the set queries of Forester 4, which are built from them. */
public sealed interface Query {
  /** The values of a variable given all the premises and none of the negated ones. */
  record Datalog(String variable, List<DatalogAtom> premises, List<DatalogAtom> negated)
      implements Query {}

  record Intersection(List<Query> operands) implements Query {}

  record Union(List<Query> operands) implements Query {}

  record Complement(Query operand) implements Query {}

  /** What is related to a vertex in one step or, with {@code paths}, in zero or more. */
  record Related(boolean paths, boolean incoming, String relation, DatalogTerm vertex)
      implements Query {}

  /** The union or the intersection of {@code body}, as the variable ranges over {@code domain}. */
  record Family(boolean intersection, Query domain, String variable, Query body) implements Query {}
}
