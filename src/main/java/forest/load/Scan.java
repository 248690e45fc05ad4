package forest.load;

import forest.base.Progress;
import forest.config.FileScreen;
import forest.diagnostic.Diagnostic;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One load of a workspace.
 *
 * @param everything whether any file may have come, gone or changed; if not, only {@code changed}
 *     did, and a loader {@link Loader#canFollow} each of those
 * @param screen says which of the listed files are to be read
 * @param cache null after the first load, from which on the loaders keep what they read
 * @param report takes the problems that belong to no document; they are wanted again at each load
 */
record Scan(
    boolean everything,
    Set<Path> changed,
    FileScreen screen,
    @Nullable ReadCache cache,
    Progress progress,
    Consumer<Diagnostic> report) {}
