package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file with its names resolved, and the names that it exports. {@code loss} is an error that may
 * have cost it some of them, and {@code mayLackFlag} says that a macro which makes a tree private
 * may be among those.
 */
record Resolved(
    List<Expr> body,
    Map<String, Binding> exports,
    @Nullable Diagnostic loss,
    boolean mayLackFlag,
    List<Diagnostic> diagnostics) {
  Resolved lackingFlag() {
    return new Resolved(body, exports, loss, /* mayLackFlag= */ true, diagnostics);
  }
}
