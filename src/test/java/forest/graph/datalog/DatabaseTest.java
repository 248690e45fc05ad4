package forest.graph.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Slow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The engine against an evaluator that tries every assignment until nothing changes. */
@Slow
class DatabaseTest {
  private static final int VERTICES = 4;
  private static final int VARIABLES = 3;

  /** The arity of the relation that is named by each index. */
  private static final List<Integer> ARITIES = List.of(0, 1, 1, 2, 2, 2, 3);

  record Program(List<Goal> facts, List<Clause> rules) {}

  @Provide
  Arbitrary<Program> programs() {
    Arbitrary<Clause> rule =
        Combinators.combine(goal(true), goal(true).list().ofMaxSize(3))
            .as((head, premises) -> new Clause(withoutUnbound(head, premises), premises, null));
    return Combinators.combine(
            goal(false).list().ofMinSize(5).ofMaxSize(25), rule.list().ofMaxSize(8))
        .as(Program::new);
  }

  @Provide
  Arbitrary<List<Goal>> goals() {
    return goal(true).list().ofMaxSize(2);
  }

  @Property(seed = "1", tries = 500)
  void everyRelationIsTheLeastFixedPoint(
      @ForAll("programs") Program program, @ForAll Random order) {
    Database database = load(program);
    List<Integer> relations = new ArrayList<>(IntStream.range(0, ARITIES.size()).boxed().toList());
    Collections.shuffle(relations, order);
    List<Goal> derived = new ArrayList<>();
    for (int relation : relations) {
      Table table = database.derived("r" + relation, ARITIES.get(relation));
      for (int row = 0; row < table.size(); row++) {
        int at = row;
        derived.add(
            new Goal(
                "r" + relation,
                IntStream.range(0, table.arity)
                    .mapToObj(column -> table.cell(at, column))
                    .toList()));
      }
    }
    assertThat(derived).containsExactlyInAnyOrderElementsOf(naive(program));
  }

  @Property(seed = "2", tries = 500)
  void answersMeetThePremisesAndNoNegatedGoal(
      @ForAll("programs") Program program,
      @ForAll("goals") List<Goal> goals,
      @ForAll("goals") List<Goal> negated) {
    List<Goal> premises = new ArrayList<>(goals);
    premises.add(new Goal("r3", List.of(Goal.variable(0), Goal.variable(1))));
    Set<Integer> bound =
        premises.stream()
            .flatMap(goal -> goal.terms().stream())
            .filter(term -> term < 0)
            .collect(Collectors.toSet());
    Set<Goal> truths = naive(program);
    BitSet expected = new BitSet();
    for (int[] values : assignments()) {
      boolean excluded =
          assignments().stream()
              .filter(other -> bound.stream().allMatch(term -> other[~term] == values[~term]))
              .anyMatch(
                  other -> negated.stream().anyMatch(goal -> truths.contains(ground(goal, other))));
      if (!excluded && holds(premises, values, truths)) {
        expected.set(values[0]);
      }
    }
    assertThat(load(program).answers(premises, negated)).isEqualTo(expected);
  }

  private static Database load(Program program) {
    Database database = new Database();
    for (Goal fact : program.facts()) {
      database
          .table(fact.relation(), fact.terms().size())
          .add(fact.terms().stream().mapToInt(Integer::intValue).toArray());
    }
    program.rules().forEach(database::add);
    return database;
  }

  private static Set<Goal> naive(Program program) {
    Set<Goal> truths = new HashSet<>(program.facts());
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int[] values : assignments()) {
        for (Clause rule : program.rules()) {
          grew |= holds(rule.premises(), values, truths) && truths.add(ground(rule.head(), values));
        }
      }
    }
    return truths;
  }

  private static boolean holds(List<Goal> goals, int[] values, Set<Goal> truths) {
    return goals.stream().allMatch(goal -> truths.contains(ground(goal, values)));
  }

  private static Goal ground(Goal goal, int[] values) {
    return new Goal(
        goal.relation(),
        goal.terms().stream().map(term -> term < 0 ? values[~term] : term).toList());
  }

  private static List<int[]> assignments() {
    return IntStream.range(0, VERTICES * VERTICES * VERTICES)
        .mapToObj(n -> new int[] {n % VERTICES, n / VERTICES % VERTICES, n / VERTICES / VERTICES})
        .toList();
  }

  private static Goal withoutUnbound(Goal head, List<Goal> premises) {
    return new Goal(
        head.relation(),
        head.terms().stream()
            .map(
                term ->
                    term >= 0 || premises.stream().anyMatch(goal -> goal.terms().contains(term))
                        ? term
                        : ~term)
            .toList());
  }

  private static Arbitrary<Goal> goal(boolean withVariables) {
    List<Integer> terms = new ArrayList<>(IntStream.range(0, VERTICES).boxed().toList());
    for (int i = 0; withVariables && i < 4 * VARIABLES; i++) {
      terms.add(Goal.variable(i % VARIABLES));
    }
    return Arbitraries.integers()
        .between(0, ARITIES.size() - 1)
        .flatMap(
            relation ->
                Arbitraries.of(terms)
                    .list()
                    .ofSize(ARITIES.get(relation))
                    .map(chosen -> new Goal("r" + relation, chosen)));
  }
}
