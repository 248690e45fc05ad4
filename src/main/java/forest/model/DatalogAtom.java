package forest.model;

import java.util.List;

/** A proposition: a relation, by its global name, and its terms. */
public record DatalogAtom(String relation, List<DatalogTerm> terms) {
  static DatalogAtom of(Relation relation, DatalogTerm... terms) {
    return new DatalogAtom(relation.globalName(), List.of(terms));
  }
}
