package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.MacroCall;
import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.XmlName;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Content under evaluation. What a piece means depends on where it ends up: {@link Prose} makes it
 * part of a page, and {@link TexSource} part of a formula or a figure.
 */
sealed interface Piece {
  /** What a piece of markup counts for in {@link #weight}, beside its text. */
  int MARKUP_WEIGHT = 24;

  /** The size with everything inside, however much of it is shared. It bounds runaway macros. */
  default long weight() {
    return MARKUP_WEIGHT;
  }

  record Text(String text) implements Piece {
    @Override
    public long weight() {
      return text.length();
    }

    boolean isBlank() {
      return text.isBlank();
    }
  }

  /** Unlike text, it is never dropped for being blank. */
  record Verbatim(String text, Span span) implements Piece {
    @Override
    public long weight() {
      return MARKUP_WEIGHT + (long) text.length();
    }
  }

  /** {@code \%}. */
  record Percent() implements Piece {}

  /** A command that nothing defines. */
  record Command(Expr.Unknown command, @Nullable MacroCall calls) implements Piece {}

  record Attribute(XmlName name, Value.Pieces value) {}

  record Element(XmlName name, List<Attribute> attributes, Value.Pieces body, long weight)
      implements Piece {}

  record Link(Value.@Nullable Pieces text, Value.Pieces target, Origin origin, long weight)
      implements Piece {}

  /** Content that is the same wherever it ends up. */
  record Finished(Content content, Origin origin, long weight) implements Piece {}

  /** A command that TeX has too: {@code asTex} is what was typed, for a formula or a figure. */
  record Dual(Value.Pieces asTex, Supplier<List<Content>> asProse, long weight) implements Piece {}

  /** An error that is reported already. */
  record Failed(Diagnostic diagnostic) implements Piece {}
}
