package forest.cli;

import forest.config.Conventions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;

/**
 * The world of one run, so that tests can supply their own.
 *
 * @param folder the working directory
 * @param interactive whether standard error is a terminal
 * @param log filled in when the command line is parsed
 */
public record Console(
    Path folder,
    PrintWriter out,
    PrintWriter err,
    boolean interactive,
    Clock clock,
    Conventions conventions,
    LogOptions log) {
  public Console(Path folder, PrintWriter out, PrintWriter err, boolean interactive, Clock clock) {
    this(folder, out, err, interactive, clock, Conventions.OWN, new LogOptions());
  }

  Console asForester() {
    return new Console(folder, out, err, interactive, clock, Conventions.ofForester(folder), log);
  }

  /** Says something only under {@code -v} or {@code -vv}. */
  void tell(LogOptions.Level level, String line) {
    if (log.shows(level)) {
      err.println(DiagnosticPrinter.printable(line));
    }
  }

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
    return log.usesColour(interactive);
  }
}
