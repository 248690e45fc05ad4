package forest.ide.index;

import forest.diagnostic.Span;
import forest.read.tree.eval.Symbol;

/** A command, a parameter or a key where it is declared or used. The span has no backslash. */
public record NameUse(Span span, Symbol symbol) {
  public boolean isDeclaration() {
    return span.equals(symbol.declaration());
  }
}
