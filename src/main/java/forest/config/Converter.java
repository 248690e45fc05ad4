package forest.config;

import forest.diagnostic.Span;
import forest.io.FileGlob;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A command that prints the HTML of each matching file, whose address is {@code prefix} and its
 * name.
 */
public record Converter(List<FileGlob> globs, ToolCommand command, String prefix, Span span) {
  static Optional<Converter> read(ConfigTable table, Path root, Duration timeLimit) {
    Converter converter =
        new Converter(
            table.globs(ConfigKey.GLOB, root, List.of()),
            ToolCommand.read(table, root, List.of(), List.of(), timeLimit),
            table.string(ConfigKey.PREFIX, ""),
            table.spanOf(ConfigKey.GLOB));
    for (ConfigKey key : List.of(ConfigKey.GLOB, ConfigKey.COMMAND)) {
      if (!table.has(key)) {
        table.reject(
            key,
            "is missing",
            "a converter looks like `glob = \"notebooks/*.ipynb\"` and `command = [\"pandoc\", \"--standalone\", \"--mathjax\", \"{input}\"]`");
      }
    }
    return converter.command.isGiven() ? Optional.of(converter) : Optional.empty();
  }
}
