package forest.read.tree.eval;

import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches a file's names being resolved, for tools that work on the source. */
public interface NameListener {
  /** A name is declared or used at {@code span}, which leaves out the backslash. */
  void name(Span span, Symbol symbol);

  /**
   * A node has been read, or with null the whole file. Inner nodes come before outer ones, and
   * top-level imports first. {@code inScope} answers only during this call.
   */
  default void passed(@Nullable Code node, Supplier<List<Symbol>> inScope) {}
}
