package forest.config;

import forest.diagnostic.Span;
import forest.io.FileGlob;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A command that the configuration gives.
 *
 * @param arguments the program and its arguments, with placeholders; empty if there is no command
 * @param depends the other files that its result depends on
 * @param span where the configuration gives it
 */
public record ToolCommand(
    List<String> arguments, List<FileGlob> depends, Duration timeLimit, Span span) {
  public static final String INPUT = "{input}";
  public static final String OUTPUT = "{output}";
  public static final String SCRATCH = "{scratch}";

  static ToolCommand read(
      ConfigTable table,
      Path root,
      List<String> otherwise,
      List<String> depends,
      Duration timeLimit) {
    List<String> arguments = table.strings(ConfigKey.COMMAND, otherwise);
    boolean isShellLine = arguments.size() == 1 && arguments.get(0).matches("(?s).*\\s[-{].*");
    boolean isMalformed =
        arguments.isEmpty()
            ? table.has(ConfigKey.COMMAND)
                && table.strings(ConfigKey.COMMAND, List.of("")).isEmpty()
            : arguments.get(0).isBlank() || String.join("", arguments).contains("\0");
    if (isShellLine || isMalformed) {
      table.reject(
          ConfigKey.COMMAND,
          "must list the program and each of its arguments",
          "no shell reads it; write it like `command = [\"dot\", \"-Tsvg\", \"-o\", \"{output}\", \"{input}\"]`");
      arguments = otherwise;
    }
    return new ToolCommand(
        arguments,
        table.globs(ConfigKey.DEPENDS, root, depends),
        table.seconds(ConfigKey.TIMEOUT, timeLimit.toSeconds()),
        table.spanOf(ConfigKey.COMMAND));
  }

  public boolean isGiven() {
    return !arguments.isEmpty();
  }

  public String program() {
    return arguments.get(0);
  }

  public boolean mentions(String placeholder) {
    return arguments.stream().anyMatch(argument -> argument.contains(placeholder));
  }
}
