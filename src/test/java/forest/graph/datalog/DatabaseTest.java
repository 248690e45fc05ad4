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
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /**
   * Recursive rules over one relation, of which random programs have few, asked with constants in
   * any columns.
   */
  @Property(seed = "3", tries = 3000)
  void constantsThatArePushedIntoTheRulesChangeNoAnswer(
      @ForAll("programs") Program others, @ForAll Random random) {
    List<Clause> rules =
        new ArrayList<>(
            others.rules().subList(0, Math.min(random.nextInt(3), others.rules().size())));
    Stream.of(
            "5XY 3XY",
            "5XY 4YX",
            "5XX 1X",
            "5XZ 5XY 3YZ",
            "5XZ 3XY 5YZ",
            "5XZ 5XY 5YZ",
            "5XZ 4XY 5YZ 1Z",
            "5XZ 5XY 3YZ 2X",
            "5XY 5YX",
            "4XZ 3XY 5YZ",
            "2X 50X",
            "5XZ 5XY 1Y 5YZ",
            "6XYZ 5XY 5YZ")
        .filter(rule -> random.nextInt(4) == 0)
        .map(rule -> Stream.of(rule.split(" ")).map(DatabaseTest::parse).toList())
        .forEach(
            goals -> rules.add(new Clause(goals.get(0), goals.subList(1, goals.size()), null)));
    Program program = new Program(others.facts(), rules);
    Set<Goal> truths = naive(program);
    Database database = load(program);
    for (String query :
        List.of("50X", "5X1", "31Y 5YX", "32Y 5XY", "60YX", "501 1X", "2X", "42X")) {
      List<Goal> goals = Stream.of(query.split(" ")).map(DatabaseTest::parse).toList();
      BitSet expected = new BitSet();
      assignments().stream()
          .filter(values -> holds(goals, values, truths))
          .forEach(values -> expected.set(values[0]));
      assertThat(database.answers(goals, List.of())).as(query).isEqualTo(expected);
    }
  }

  /** The whole closure of this ring has 25 million pairs, which is over the limit. */
  @ParameterizedTest
  @ValueSource(strings = {"5XZ 5XY 3YZ", "5XZ 3XY 5YZ", "5XZ 5XY 5YZ"})
  void aClosureFromOrToOneVertexIsAnsweredInALargeGraph(String recursive) {
    int size = 5000;
    List<Clause> rules =
        Stream.of("5XY 3XY", recursive, "4XY 5XY", "1X 50X")
            .map(rule -> Stream.of(rule.split(" ")).map(DatabaseTest::parse).toList())
            .map(goals -> new Clause(goals.get(0), goals.subList(1, goals.size()), null))
            .toList();
    Database database =
        load(
            new Program(
                IntStream.range(0, size)
                    .mapToObj(vertex -> new Goal("r3", List.of(vertex, (vertex + 1) % size)))
                    .toList(),
                rules));
    for (String query : List.of("50X", "5X0", "40X", "1X")) {
      assertThat(database.answers(List.of(parse(query)), List.of()).cardinality())
          .as(query)
          .isEqualTo(size);
    }
  }

  /** The number of a relation, then a letter for each variable and a digit for each constant. */
  private static Goal parse(String text) {
    return new Goal(
        "r" + text.charAt(0),
        text.substring(1)
            .chars()
            .mapToObj(c -> Character.isDigit(c) ? c - '0' : Goal.variable(c - 'X'))
            .toList());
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
