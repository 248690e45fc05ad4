package forest.load;

import forest.io.SourceKind;
import java.nio.file.Path;
import java.util.List;

/**
 * Finds and reads the sources of one {@link SourceKind}, and keeps them from one load to the next.
 */
interface Loader {
  /** The files and folders to watch. */
  List<Path> inputs();

  /** Whether a change to a file can be followed without listing the folders again. */
  default boolean canFollow(Path file) {
    return false;
  }

  /** Adds what the files hold now. A document is a new object only if it may have changed. */
  void load(Scan scan, Sources.Builder sources);
}
