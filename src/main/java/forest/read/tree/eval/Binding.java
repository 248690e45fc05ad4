package forest.read.tree.eval;

import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a name stands for. */
sealed interface Binding {
  /** Where the name is declared; null for a built-in. */
  @Nullable Span declaration();

  record Macro(Code.Definition definition, List<Expr.Local> parameters, List<Expr> body)
      implements Binding {
    @Override
    public Span declaration() {
      return definition.name().span();
    }
  }

  record Parameter(Expr.Local local, Span declaration) implements Binding {}

  record Constant(Value value, @Nullable Span declaration) implements Binding {}

  record XmlPrefix(String uri, @Nullable Span declaration) implements Binding {}
}
