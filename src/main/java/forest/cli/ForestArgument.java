package forest.cli;

import forest.config.ConfigSource;
import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.io.SourceKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The optional FOREST that most commands take. */
final class ForestArgument {
  @Parameters(
      index = "0+",
      arity = "0..1",
      paramLabel = "FOREST",
      description = "A TOML file, or a folder. Default: the nearest forest.toml upwards.")
  private @Nullable Path given;

  ForestArgument() {}

  ForestArgument(@Nullable Path given) {
    this.given = given;
  }

  ForestConfig read(Console console) {
    return read(console, new ConfigSource(locate(console), console.conventions()));
  }

  static ForestConfig read(Console console, ConfigSource source) {
    ForestConfig config = source.read(new DiskStorage());
    console.tell(
        LogOptions.Level.INFO,
        (config.isImplicit()
                ? "The folder " + console.show(config.root())
                : console.show(config.file()))
            + " is in dialect "
            + config.dialect().number()
            + ", because "
            + config.dialect().reason());
    return config;
  }

  Path locate(Console console) {
    return locate(console, given);
  }

  static Optional<Path> nearest(Console console) {
    return Stream.iterate(console.folder(), Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve(ForestConfig.FILE_NAME))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The configuration file that a user means. */
  static Path locate(Console console, @Nullable Path given) {
    if (given == null) {
      return nearest(console)
          .orElseThrow(
              () ->
                  new UsageException(
                      "there is no forest.toml here or in any folder above",
                      "start a forest with `forest init`, or name one"));
    }
    Path path = console.resolve(given);
    Path file = Files.isDirectory(path) ? path.resolve(ForestConfig.FILE_NAME) : path;
    if (!Files.isRegularFile(file) && !holdsNotes(path)) {
      throw new UsageException(
          "there is no file " + console.show(file),
          "name a forest's folder or its TOML file, or start a forest with `forest init`");
    }
    return file;
  }

  static boolean holdsNotes(Path folder) {
    return Files.isDirectory(folder)
        && new DiskStorage()
            .list(folder, inner -> true, problem -> {}).stream()
                .anyMatch(entry -> SourceKind.of(entry.path()).isPresent());
  }
}
