package forest.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bibliography, and how papers are exported.
 *
 * @param documentClass empty to choose between an article and a book
 * @param preamble replaces the default one
 * @param files copied beside the main file: classes, packages and the like
 * @param engine empty to choose by the text
 */
public record PaperSettings(
    List<Path> bibliography,
    String documentClass,
    List<String> classOptions,
    Optional<Path> preamble,
    List<Path> files,
    String engine,
    Duration timeLimit) {
  private static final List<String> ENGINES = List.of("pdflatex", "xelatex", "lualatex");

  static PaperSettings read(ConfigTable all, Path root) {
    ConfigTable paper = all.table(ConfigKey.PAPER);
    String documentClass = paper.string(ConfigKey.CLASS, "");
    if (!documentClass.isEmpty() && !isClassName(documentClass)) {
      paper.reject(
          ConfigKey.CLASS,
          "is not the name of a class",
          "write it like `\"amsart\"`, and list a class file of your own under `files`");
    }
    String engine = paper.string(ConfigKey.ENGINE, "");
    if (!engine.isEmpty() && !ENGINES.contains(engine)) {
      paper.reject(
          ConfigKey.ENGINE, "is not a known engine", "use one of " + String.join(", ", ENGINES));
    }
    return new PaperSettings(
        all.table(ConfigKey.FOREST).paths(ConfigKey.BIBLIOGRAPHY, root, List.of()),
        documentClass,
        paper.strings(ConfigKey.CLASS_OPTIONS, List.of()),
        paper.path(ConfigKey.PREAMBLE, root),
        paper.paths(ConfigKey.FILES, root, List.of()),
        ENGINES.contains(engine) ? engine : "",
        paper.seconds(ConfigKey.TIMEOUT, 300));
  }

  public static boolean isClassName(String name) {
    return name.matches("[A-Za-z0-9][\\w.-]*") && !name.endsWith(".cls");
  }

  /** The settings with what a command line overrides. Another class takes none of the options. */
  public PaperSettings with(@Nullable String otherClass, @Nullable Path otherPreamble) {
    boolean sameClass =
        otherClass == null || documentClass.isEmpty() || otherClass.equals(documentClass);
    return new PaperSettings(
        bibliography,
        Objects.requireNonNullElse(otherClass, documentClass),
        sameClass ? classOptions : List.of(),
        Optional.ofNullable(otherPreamble).or(this::preamble),
        files,
        engine,
        timeLimit);
  }

  /** The files that go into a paper. */
  List<Path> inputs() {
    return Stream.concat(preamble.stream(), files.stream()).toList();
  }
}
