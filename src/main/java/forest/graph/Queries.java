package forest.graph;

import forest.diagnostic.LimitException;
import forest.diagnostic.Origin;
import forest.graph.datalog.Clause;
import forest.graph.datalog.Database;
import forest.graph.datalog.Goal;
import forest.graph.datalog.Neighbours;
import forest.model.DatalogAtom;
import forest.model.DatalogTerm;
import forest.model.Query;
import forest.model.Relation;
import forest.model.Rule;
import forest.model.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts authors' rules and queries to the database. Set queries combine its answers. */
final class Queries {
  private final Database database;
  private final Vertices vertices;

  Queries(Database database, Vertices vertices) {
    this.database = database;
    this.vertices = vertices;
  }

  void add(Rule rule) {
    List<String> variables = new ArrayList<>();
    database.add(
        new Clause(
            goal(rule.head(), variables, Map.of()),
            goals(rule.premises(), variables, Map.of()),
            rule.origin()));
  }

  /** The trees that a query finds, in list order. It may throw a {@link LimitException}. */
  List<Tree> answer(Query query, Origin origin) {
    database.startQuery(origin);
    return List.copyOf(vertices.trees(find(query, Map.of()).stream().toArray()));
  }

  /** {@code fixed} gives the variables of the enclosing families their vertices. */
  private BitSet find(Query query, Map<String, Integer> fixed) {
    database.spend(10 + vertices.treeCount() / 64);
    if (query instanceof Query.Datalog datalog) {
      return datalog(datalog, fixed);
    }
    if (query instanceof Query.Related related) {
      return related(related, fixed);
    }
    if (query instanceof Query.Union union) {
      return combine(false, union.operands().stream().map(operand -> find(operand, fixed)));
    }
    if (query instanceof Query.Intersection all) {
      return combine(true, all.operands().stream().map(operand -> find(operand, fixed)));
    }
    if (query instanceof Query.Complement complement) {
      BitSet rest = allTrees();
      rest.andNot(find(complement.operand(), fixed));
      return rest;
    }
    Query.Family family = (Query.Family) query;
    return combine(
        family.intersection(),
        find(family.domain(), fixed).get(0, vertices.treeCount()).stream()
            .mapToObj(
                member -> {
                  Map<String, Integer> inner = new HashMap<>(fixed);
                  inner.put(family.variable(), member);
                  return find(family.body(), inner);
                }));
  }

  private BitSet datalog(Query.Datalog query, Map<String, Integer> fixed) {
    List<String> variables = new ArrayList<>(List.of(query.variable()));
    List<Goal> premises = new ArrayList<>(goals(query.premises(), variables, fixed));
    premises.add(Facts.goal(Relation.IS_ARTICLE, Goal.variable(0)));
    return database.answers(premises, goals(query.negated(), variables, fixed));
  }

  private BitSet related(Query.Related query, Map<String, Integer> fixed) {
    Neighbours neighbours = database.neighbours(query.relation(), query.incoming());
    int start = term(query.vertex(), new ArrayList<>(), fixed);
    BitSet found = new BitSet();
    if (start < 0) {
      return found;
    }
    found.set(start, query.paths());
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(start)); !queue.isEmpty(); ) {
      for (int next : neighbours.of(queue.remove())) {
        database.spend(1);
        if (query.paths() && !found.get(next)) {
          queue.add(next);
        }
        found.set(next);
      }
    }
    return found;
  }

  private BitSet combine(boolean intersection, Stream<BitSet> operands) {
    BitSet result = intersection ? allTrees() : new BitSet();
    operands.forEach(intersection ? result::and : result::or);
    return result;
  }

  private BitSet allTrees() {
    BitSet all = new BitSet();
    all.set(0, vertices.treeCount());
    return all;
  }

  private List<Goal> goals(
      List<DatalogAtom> atoms, List<String> variables, Map<String, Integer> fixed) {
    return atoms.stream().map(atom -> goal(atom, variables, fixed)).toList();
  }

  private Goal goal(DatalogAtom atom, List<String> variables, Map<String, Integer> fixed) {
    return new Goal(
        atom.relation(), atom.terms().stream().map(term -> term(term, variables, fixed)).toList());
  }

  private int term(DatalogTerm term, List<String> variables, Map<String, Integer> fixed) {
    if (term instanceof DatalogTerm.Literal literal) {
      return vertices.of(literal);
    }
    if (term instanceof DatalogTerm.Location location) {
      return vertices.of(location.target());
    }
    String name = ((DatalogTerm.Variable) term).name();
    if (!variables.contains(name)) {
      variables.add(name);
    }
    return fixed.getOrDefault(name, Goal.variable(variables.indexOf(name)));
  }
}
