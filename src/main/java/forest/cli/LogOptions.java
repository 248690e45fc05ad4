package forest.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How much a command says, and in what colours. Every command takes these, as Forester's do. */
final class LogOptions {
  /** From the least to the most. Forester calls the second `app`. */
  enum Level {
    QUIET,
    APP,
    ERROR,
    WARNING,
    INFO,
    DEBUG
  }

  enum Colour {
    AUTO,
    ALWAYS,
    NEVER
  }

  @Option(
      names = {"-v", "--verbose"},
      description =
          "Tell what is done, and print every place of a problem. Given twice, name each written file.")
  private boolean[] verbose = {};

  @Option(
      names = "--verbosity",
      paramLabel = "LEVEL",
      description =
          "error prints only errors, warning is the default, info is -v, and debug is -vv.")
  private @Nullable Level level;

  @Option(
      names = "--color",
      paramLabel = "auto|always|never",
      description = "Whether messages have colours. Default: auto, which is on a terminal.")
  private Colour colour = Colour.AUTO;

  boolean shows(Level wanted) {
    Level chosen =
        level != null
            ? level
            : verbose.length == 0 ? Level.WARNING : verbose.length == 1 ? Level.INFO : Level.DEBUG;
    return chosen.compareTo(wanted) >= 0;
  }

  boolean usesColour(boolean isTerminal) {
    return colour == Colour.ALWAYS
        || (colour == Colour.AUTO && isTerminal && System.getenv("NO_COLOR") == null);
  }
}
