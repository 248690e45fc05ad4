package forest.read.tree.eval;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.LimitException;
import forest.diagnostic.MacroCall;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.Rule;
import forest.model.Syndication;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the evaluation of one file gathers, and the budget that keeps it finite. */
final class EvalState {
  /**
   * The steps that making a formula, a link or an element counts for, which bounds their memory.
   */
  static final int WORK_OF_MARKUP = 20;

  private static final int DEEPEST = 5_000;
  private static final long MOST_STEPS = 30_000_000;
  private static final long LARGEST_CONTENT = 40_000_000;
  private static final long MOST_KEPT = 100_000_000;
  private static final int MOST_DIAGNOSTICS = 500;

  final List<Tree> subtrees = new ArrayList<>(0);
  final List<Rule> rules = new ArrayList<>(0);
  final List<Syndication> syndications = new ArrayList<>(0);
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
  private final ForestConfig config;
  private Span latestCall;
  private @Nullable MacroCall latestCallers;
  private int depth;
  private long steps;
  private long kept;
  private int variables;
  private boolean doubtsPrivacy;

  EvalState(ForestConfig config, SourceFile file) {
    this.config = config;
    latestCall = file.start();
  }

  ForestConfig config() {
    return config;
  }

  Collection<Diagnostic> diagnostics() {
    return diagnostics;
  }

  boolean isSwamped() {
    return diagnostics.size() >= MOST_DIAGNOSTICS;
  }

  void report(Diagnostic diagnostic) {
    // A flood of warnings must not hide the first error.
    if (!isSwamped() || (diagnostic.isError() && diagnostics.size() < 2 * MOST_DIAGNOSTICS)) {
      diagnostics.add(diagnostic);
    }
  }

  /** Reports the first reason to withhold the file, however many other problems it has. */
  void doubtPrivacy(Diagnostic reason) {
    if (!doubtsPrivacy) {
      diagnostics.add(reason);
    }
    doubtsPrivacy = true;
  }

  /** A datalog variable that no author can write. */
  String freshVariable() {
    return "#" + variables++;
  }

  /** Notes a call, which is where an exhausted budget is reported. */
  void noteCall(Span site, Context context) {
    latestCall = site;
    latestCallers = context.calls();
  }

  void enter() {
    spend(1);
    if (++depth > DEEPEST) {
      throw exceeded(
          "macros and markup are nested more than " + Strings.count(DEEPEST, "level") + " deep",
          "look for a method or a function that calls itself for ever");
    }
  }

  void leave() {
    depth--;
  }

  void spend(long work) {
    steps += work;
    if (steps > MOST_STEPS) {
      throw exceeded(
          "this file takes more than " + Strings.count(MOST_STEPS, "step") + " to evaluate",
          "look for macros that each call another several times");
    }
  }

  void spendOnText(long characters) {
    spend(characters / 8);
  }

  /** Accounts for content that becomes part of the result. */
  void keep(long weight) {
    kept += weight;
    if (kept > MOST_KEPT) {
      throw tooLarge(MOST_KEPT, "pages");
    }
  }

  void checkSize(long weight) {
    if (weight > LARGEST_CONTENT) {
      throw tooLarge(LARGEST_CONTENT, "content");
    }
  }

  private LimitException tooLarge(long bytes, String what) {
    return exceeded(
        "this file expands to more than " + bytes / 1_000_000 + " MB of " + what,
        "look for a macro that doubles its argument, or split the file");
  }

  LimitException exceeded(String message, String hint) {
    return new LimitException(
        Problem.LIMIT_EXCEEDED.inTree(new Origin(latestCall, latestCallers), message).hint(hint));
  }
}
