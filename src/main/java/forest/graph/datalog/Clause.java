package forest.graph.datalog;

import forest.diagnostic.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule, and where it was written; the built-in ones were written nowhere. */
public record Clause(Goal head, List<Goal> premises, @Nullable Origin origin) {}
