package forest.load;

import forest.base.Progress;
import forest.diagnostic.Diagnostic;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One load of a workspace.
 *
 * @param everything whether any file may have changed; if not, only tree files were edited
 * @param report takes the problems that belong to no document; they are wanted again at each load
 */
public record Scan(
    boolean everything, Set<Path> changed, Progress progress, Consumer<Diagnostic> report) {}
