package forest.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;

/**
 * The world of one run, so that tests can supply their own.
 *
 * @param folder the working directory
 * @param interactive whether standard error is a terminal
 */
public record Console(
    Path folder, PrintWriter out, PrintWriter err, boolean interactive, Clock clock) {
  Path resolve(Path path) {
    return folder.resolve(path).normalize();
  }

  /** A path as the user would type it: relative if it is under the working directory or near it. */
  String show(Path path) {
    if (!path.isAbsolute() || !Objects.equals(path.getRoot(), folder.getRoot())) {
      return path.toString();
    }
    String relative = folder.relativize(path).toString();
    return relative.isEmpty()
        ? "."
        : path.startsWith(folder) || relative.length() < path.toString().length()
            ? relative
            : path.toString();
  }

  boolean usesColour() {
    return interactive && System.getenv("NO_COLOR") == null;
  }
}
