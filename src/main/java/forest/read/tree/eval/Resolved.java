package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file with its names resolved, and the names that it exports. {@code loss} is an error that may
 * have cost it some of them.
 */
record Resolved(
    List<Expr> body,
    Map<String, Binding> exports,
    @Nullable Diagnostic loss,
    List<Diagnostic> diagnostics) {}
