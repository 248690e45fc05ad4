package forest.read.tree.eval;

import java.util.function.Function;

/**
 * A command of the language.
 *
 * @param name with its backslash
 * @param arity the arguments that are collected before the action runs
 */
record Builtin(String name, int arity, Function<Invocation, Value> action) {
  /** With no fixed arguments it runs at once, and may take what follows as it sees fit. */
  boolean takesOwnArguments() {
    return arity == 0;
  }
}
