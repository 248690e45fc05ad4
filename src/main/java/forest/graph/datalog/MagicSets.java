package forest.graph.datalog;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the rules for one query, so that they derive only what its constants ask for. What one
 * tree needs is then a search from that tree, where the whole relation may pair every tree with
 * every other.
 *
 * <p>A goal with constants gets a copy of its rules for those constants. A goal whose variables are
 * bound by such goals gets a copy that is guarded by a "magic" relation, which holds the values
 * that are asked about.
 */
final class MagicSets {
  /** Starts the name of each relation that is made here. No author's name has it. */
  private static final String OWN = "\0";

  private final Map<String, List<Clause>> rules;
  private final Predicate<Goal> hasFacts;
  private final Runnable onStep;
  private final List<Clause> clauses = new ArrayList<>();
  private final Set<String> copied = new HashSet<>();
  private final List<Goal> neededWhole = new ArrayList<>();

  /** {@code rules} are those of the relations that are not derived yet, by their keys. */
  MagicSets(Map<String, List<Clause>> rules, Predicate<Goal> hasFacts, Runnable onStep) {
    this.rules = rules;
    this.hasFacts = hasFacts;
    this.onStep = onStep;
  }

  /** The rules of the relations that the rewritten goals name. */
  List<Clause> clauses() {
    return clauses;
  }

  /** The goals that no constant reaches, so that their relations must be derived whole. */
  List<Goal> neededWhole() {
    return neededWhole;
  }

  /**
   * Goals that have the same solutions as some others, wherever the {@code guard} holds. The guard
   * comes first among them.
   */
  List<Goal> rewrite(List<Goal> guard, List<Goal> goals, @Nullable Origin origin) {
    List<Goal> done = new ArrayList<>(guard);
    List<Goal> left = new ArrayList<>(goals);
    while (true) {
      Optional<Goal> next =
          left.stream()
              .filter(goal -> goal.hasConstant() || !boundIn(goal, done).isEmpty())
              .min(Comparator.comparing(goal -> rules.containsKey(goal.key())));
      if (next.isEmpty()) {
        break;
      }
      left.remove(next.get());
      done.add(rewrite(next.get(), done, origin));
    }
    left.forEach(goal -> done.add(rewrite(goal, List.of(), origin)));
    return done;
  }

  /** One goal, which is asked only for the values that some others give. */
  Goal rewrite(Goal goal, List<Goal> before, @Nullable Origin origin) {
    onStep.run();
    if (!rules.containsKey(goal.key())) {
      return goal;
    }
    List<Integer> bound = boundIn(goal, before);
    if (goal.hasConstant()
        || (bound.isEmpty()
            && reached(goal)
                .anyMatch(inner -> inner.hasConstant() && rules.containsKey(inner.key())))) {
      return forConstants(goal);
    }
    if (bound.isEmpty()) {
      neededWhole.add(goal);
      return goal;
    }
    String name = OWN + goal.key() + " given " + bound;
    add(goal.select(OWN + "magic" + name, bound), List.copyOf(before), origin);
    if (copied.add(name)) {
      for (Clause rule : rules.get(goal.key())) {
        add(
            rule.head().named(name),
            rewrite(
                List.of(rule.head().select(OWN + "magic" + name, bound)),
                rule.premises(),
                rule.origin()),
            rule.origin());
      }
      keepFacts(goal.general(), name, List.of(goal.general().select(OWN + "magic" + name, bound)));
    }
    return goal.named(name);
  }

  private Goal forConstants(Goal goal) {
    Goal pattern = goal.withDistinctVariables();
    String name = OWN + goal.key() + " " + pattern.terms();
    if (copied.add(name) && !factor(pattern, name)) {
      for (Clause rule : requireNonNull(rules.get(goal.key()))) {
        rule.forConstantsOf(pattern)
            .ifPresent(
                own ->
                    add(
                        own.head().named(name),
                        rewrite(List.of(), own.premises(), own.origin()),
                        own.origin()));
      }
      keepFacts(pattern, name, List.of());
    }
    return goal.named(name);
  }

  /**
   * Magic sets alone answer {@code r(c, Z)} by finding {@code r(Y, Z)} for every Y that is met on
   * the way, which is still quadratic. If each recursive rule hands its answers on unchanged, it is
   * enough to keep two sets: the Ys that are met, and the Zs that any of them gives. Returns false,
   * and adds nothing, if some rule is of another shape.
   */
  private boolean factor(Goal pattern, String name) {
    List<Integer> given = pattern.columns(term -> term >= 0);
    List<Integer> asked = pattern.columns(term -> term < 0);
    String met = OWN + "met " + name;
    List<Clause> factored = new ArrayList<>();
    for (Clause rule : requireNonNull(rules.get(pattern.key()))) {
      List<Goal> rest = new ArrayList<>(rule.premises());
      Optional<Goal> sameStart = take(rest, premise -> rule.handsOn(premise, given));
      Optional<Goal> sameAnswers = take(rest, premise -> rule.handsOn(premise, asked));
      Goal guard =
          sameStart
              .map(premise -> premise.withConstantsOf(pattern).named(name))
              .orElse(rule.head().select(met, given));
      Goal head =
          sameAnswers
              .map(premise -> premise.select(met, given))
              .orElse(rule.head().withConstantsOf(pattern).named(name));
      boolean recursesOtherwise =
          rest.stream()
              .flatMap(premise -> Stream.concat(Stream.of(premise), reached(premise)))
              .anyMatch(goal -> goal.key().equals(pattern.key()));
      rest.add(0, guard);
      if (given.isEmpty()
          || recursesOtherwise
          || boundIn(head, rest).size() < head.columns(term -> term < 0).size()) {
        return false;
      }
      factored.add(new Clause(head, rest, rule.origin()));
    }
    if (factored.stream().noneMatch(rule -> rule.head().relation().equals(met))) {
      return false;
    }
    add(pattern.select(met, given), List.of(), null);
    factored.forEach(
        rule ->
            add(
                rule.head(),
                rewrite(
                    rule.premises().subList(0, 1),
                    rule.premises().subList(1, rule.premises().size()),
                    rule.origin()),
                rule.origin()));
    if (hasFacts.test(pattern)) {
      add(
          pattern.named(name),
          List.of(pattern.general().select(met, given), pattern.general()),
          null);
    }
    return true;
  }

  /** A relation that has rules may have plain facts too. */
  private void keepFacts(Goal pattern, String name, List<Goal> guard) {
    if (hasFacts.test(pattern)) {
      add(pattern.named(name), Stream.concat(guard.stream(), Stream.of(pattern)).toList(), null);
    }
  }

  private void add(Goal head, List<Goal> premises, @Nullable Origin origin) {
    onStep.run();
    clauses.add(new Clause(head, premises, origin));
  }

  /** The premises of a goal's rules, those of their rules, and so on. */
  private Stream<Goal> reached(Goal goal) {
    List<Goal> found = new ArrayList<>(List.of(goal));
    Set<String> opened = new HashSet<>();
    for (int i = 0; i < found.size(); i++) {
      onStep.run();
      if (opened.add(found.get(i).key())) {
        rules
            .getOrDefault(found.get(i).key(), List.of())
            .forEach(rule -> found.addAll(rule.premises()));
      }
    }
    return found.stream().skip(1);
  }

  /** The columns of a goal that hold a variable of some others. */
  private static List<Integer> boundIn(Goal goal, List<Goal> others) {
    return goal.columns(
        term -> term < 0 && others.stream().anyMatch(other -> other.terms().contains(term)));
  }

  private static Optional<Goal> take(List<Goal> goals, Predicate<Goal> wanted) {
    Optional<Goal> found = goals.stream().filter(wanted).findFirst();
    found.ifPresent(goals::remove);
    return found;
  }
}
