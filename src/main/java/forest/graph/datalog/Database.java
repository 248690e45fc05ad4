package forest.graph.datalog;

import forest.base.Strings;
import forest.diagnostic.LimitException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Facts and rules. All are added before the first question; a relation is then derived when it is
 * first asked for, so a closure that nobody uses costs nothing. A query with constants derives only
 * a part, through {@link MagicSets}.
 */
public final class Database {
  private static final long MOST_DERIVED_CELLS = 16_000_000;
  private static final long MOST_STEPS = 100_000_000;

  private final Map<String, Table> tables = new HashMap<>();
  private final Map<String, List<Clause>> pending = new HashMap<>();
  private long derivedCells;
  private long steps;
  private long stepLimit = MOST_STEPS;
  private @Nullable Origin working;

  static String key(String relation, int arity) {
    return arity + " " + relation;
  }

  /** The table to which the base facts of a relation are added. */
  public Table table(String relation, int arity) {
    return tables.computeIfAbsent(key(relation, arity), key -> new Table(arity));
  }

  public void add(Clause clause) {
    pending.computeIfAbsent(clause.head().key(), key -> new ArrayList<>()).add(clause);
  }

  /** Starts a new budget of steps, for the query at a place. */
  public void startQuery(@Nullable Origin origin) {
    steps = 0;
    working = origin;
  }

  /** Counts work against the budget, and throws a {@link LimitException} when that is spent. */
  public void spend(long work) {
    steps += work;
    if (steps > stepLimit) {
      throw exceeded("takes more than " + Strings.count(MOST_STEPS, "step"));
    }
  }

  /** The values of variable 0 that meet all the premises and none of the negated goals. */
  public BitSet answers(List<Goal> premises, List<Goal> negated) {
    Origin query = working;
    MagicSets magic = new MagicSets(pending, goal -> tableOf(goal).size() > 0, () -> spend(100));
    List<Goal> wanted = magic.rewrite(List.of(), premises, query);
    List<Goal> unwanted = negated.stream().map(goal -> magic.rewrite(goal, wanted, query)).toList();
    magic.neededWhole().forEach(goal -> derived(goal.relation(), goal.terms().size()));
    long lastingCells = derivedCells;
    try {
      saturate(magic.clauses());
      working = query;
      return solutions(wanted, unwanted);
    } finally {
      // What was derived for one query is of no use to the next.
      derivedCells = lastingCells;
      magic.clauses().forEach(clause -> tables.remove(clause.head().key()));
    }
  }

  private BitSet solutions(List<Goal> premises, List<Goal> negated) {
    int[] values = new int[variableCount(Stream.concat(premises.stream(), negated.stream()))];
    BitSet bound = new BitSet();
    Join join =
        new Join(premises.stream().map(this::whole).toList(), values, bound, () -> spend(1));
    List<Join> exclusions =
        negated.stream()
            .map(
                goal ->
                    new Join(List.of(whole(goal)), values, (BitSet) bound.clone(), () -> spend(1)))
            .toList();
    BitSet found = new BitSet();
    join.search(
        () -> {
          if (!found.get(values[0])
              && exclusions.stream().noneMatch(exclusion -> exclusion.search(() -> true))) {
            found.set(values[0]);
          }
          return false;
        });
    return found;
  }

  /** A relation with all that its rules give. */
  Table derived(String relation, int arity) {
    Table table = table(relation, arity);
    List<Clause> clauses =
        new ArrayList<>(
            Objects.requireNonNullElse(pending.remove(key(relation, arity)), List.of()));
    for (int i = 0; i < clauses.size(); i++) {
      for (Goal premise : clauses.get(i).premises()) {
        clauses.addAll(Objects.requireNonNullElse(pending.remove(premise.key()), List.of()));
      }
    }
    if (!clauses.isEmpty()) {
      Origin query = working;
      saturate(clauses);
      working = query;
    }
    return table;
  }

  /** A view of a binary relation, for many look-ups from any thread. */
  public Neighbours neighbours(String relation, boolean incoming) {
    return new Neighbours(derived(relation, 2), incoming ? 1 : 0);
  }

  /** Semi-naive evaluation: each round joins only what the last one added. */
  private void saturate(List<Clause> clauses) {
    clauses.stream()
        .filter(clause -> clause.premises().isEmpty())
        .forEach(fact -> fire(fact, List.of()));
    Map<Table, Integer> seen = new HashMap<>();
    while (true) {
      Map<Table, Integer> sizes = new HashMap<>();
      clauses.forEach(
          clause ->
              clause
                  .premises()
                  .forEach(premise -> sizes.put(tableOf(premise), tableOf(premise).size())));
      if (sizes.keySet().stream().allMatch(table -> table.size() == seen.getOrDefault(table, 0))) {
        return;
      }
      for (Clause clause : clauses) {
        for (int fresh = 0; fresh < clause.premises().size(); fresh++) {
          List<Join.Source> sources = sources(clause, fresh, seen, sizes);
          if (sources.stream().allMatch(source -> source.from() < source.to())) {
            fire(clause, sources);
          }
        }
      }
      seen.putAll(sizes);
    }
  }

  /** Old rows before the {@code fresh} premise, new ones at it, and all after it. */
  private List<Join.Source> sources(
      Clause clause, int fresh, Map<Table, Integer> seen, Map<Table, Integer> sizes) {
    List<Join.Source> sources = new ArrayList<>();
    for (Goal premise : clause.premises()) {
      spend(10);
      Table table = tableOf(premise);
      int old = seen.getOrDefault(table, 0);
      sources.add(
          new Join.Source(
              premise,
              table,
              sources.size() == fresh ? old : 0,
              sources.size() < fresh ? old : sizes.getOrDefault(table, 0)));
    }
    return sources;
  }

  private void fire(Clause clause, List<Join.Source> sources) {
    if (clause.origin() != null) {
      working = clause.origin();
    }
    int[] values = new int[variableCount(clause.premises().stream())];
    int[] head = clause.head().terms().stream().mapToInt(Integer::intValue).toArray();
    int[] tuple = new int[head.length];
    Table target = tableOf(clause.head());
    new Join(sources, values, new BitSet(), () -> spend(1))
        .search(
            () -> {
              for (int column = 0; column < head.length; column++) {
                tuple[column] = head[column] >= 0 ? head[column] : values[~head[column]];
              }
              spend(2);
              if (target.add(tuple)) {
                derivedCells += head.length + 2;
                if (derivedCells > MOST_DERIVED_CELLS) {
                  throw exceeded("derives millions of facts");
                }
              }
              return false;
            });
  }

  private LimitException exceeded(String how) {
    // The build fails anyway, so further runaways are cut short.
    stepLimit = MOST_STEPS / 100;
    String message = "this datalog " + how;
    return new LimitException(
        (working == null
                ? Problem.LIMIT_EXCEEDED.at((Span) null, message)
                : Problem.LIMIT_EXCEEDED.inTree(working, message))
            .hint(
                "look for premises that share no variable: they pair every tree with every other"));
  }

  private Table tableOf(Goal goal) {
    return table(goal.relation(), goal.terms().size());
  }

  private Join.Source whole(Goal goal) {
    return new Join.Source(goal, tableOf(goal), 0, tableOf(goal).size());
  }

  private static int variableCount(Stream<Goal> goals) {
    return goals
        .flatMap(goal -> goal.terms().stream())
        .mapToInt(term -> ~term + 1)
        .reduce(1, Math::max);
  }
}
