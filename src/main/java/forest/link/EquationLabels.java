package forest.link;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.ForeignHome;
import forest.model.Tree;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The labelled equations of a forest. Each forest that is implanted has labels of its own. */
public final class EquationLabels {
  /** An equation, and the named tree that it stands in. */
  public record Labelled(Content.Equation equation, Tree tree) {}

  private static final int MOST_SUGGESTIONS = 100;

  private final Map<@Nullable ForeignHome, Map<String, Labelled>> byHome = new HashMap<>();
  private final IdentityHashMap<Content.EquationRef, Labelled> targets = new IdentityHashMap<>();

  private final Set<String> duplicated = new HashSet<>();
  private final List<Tree> trees;
  private final Map<Content, Tree> homes = new HashMap<>();
  private int suggestions;

  EquationLabels(List<Tree> trees, Consumer<Diagnostic> report) {
    this.trees = trees;
    for (Tree tree : trees) {
      tree.inventory().all(Content.Equation.class).forEach(equation -> add(equation, tree, report));
    }
    for (Tree tree : trees) {
      tree.inventory().all(Content.EquationRef.class).forEach(ref -> resolve(ref, tree, report));
    }
  }

  /** The labels of this forest's own equations. */
  public Map<String, Labelled> local() {
    return Collections.unmodifiableMap(byHome.getOrDefault(null, Map.of()));
  }

  public Optional<Labelled> find(Content.EquationRef ref) {
    return Optional.ofNullable(targets.get(ref));
  }

  /** The named tree that an equation or a footnote stands in. */
  public synchronized Optional<Tree> homeOf(Content node) {
    if (homes.isEmpty()) {
      trees.forEach(
          tree ->
              tree.inventory().extras().stream()
                  .filter(EquationLabels::concerns)
                  .forEach(held -> homes.putIfAbsent(held, tree)));
    }
    return Optional.ofNullable(homes.get(node));
  }

  /** Whether a node has a number, or refers to one. */
  static boolean concerns(Content node) {
    return node instanceof Content.Numbered || node instanceof Content.EquationRef;
  }

  private void add(Content.Equation equation, Tree tree, Consumer<Diagnostic> report) {
    if (equation.label().isEmpty()) {
      return;
    }
    Labelled first =
        byHome
            .computeIfAbsent(tree.home(), home -> new HashMap<>())
            .putIfAbsent(equation.label(), new Labelled(equation, tree));
    if (first != null && !tree.isForeign()) {
      duplicated.add(equation.label());
      report.accept(
          Problem.DUPLICATE_LABEL
              .inTree(equation.origin(), "two equations have the label `" + equation.label() + "`")
              .see("references from other trees lead to", first.equation().origin().inTree())
              .hint("give this one another label"));
    }
  }

  private void resolve(Content.EquationRef ref, Tree tree, Consumer<Diagnostic> report) {
    Map<String, Labelled> labels = byHome.getOrDefault(tree.home(), Map.of());
    Labelled target = labels.get(ref.label());
    if (target != null) {
      targets.put(ref, duplicated.contains(ref.label()) ? ownOr(target, tree) : target);
    } else if (!tree.isForeign()) {
      String advice = "label one with `\\equation[" + ref.label() + "]{…}`";
      report.accept(
          Problem.UNKNOWN_EQUATION
              .inTree(ref.origin(), "no equation has the label `" + ref.label() + "`")
              .hint(
                  suggestions++ < MOST_SUGGESTIONS
                      ? Spelling.hint(ref.label(), labels.keySet(), "", advice)
                      : advice));
    }
  }

  /** Of several equations with one label, a tree means its own. */
  private static Labelled ownOr(Labelled first, Tree tree) {
    return tree.inventory().all(Content.Equation.class).stream()
        .filter(own -> own.label().equals(first.equation().label()))
        .findFirst()
        .map(own -> new Labelled(own, tree))
        .orElse(first);
  }
}
