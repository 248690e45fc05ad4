package forest.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.eclipse.jgit.lib.Config;

/** What git ignores in a folder. It needs no git, and no repository. */
final class GitIgnores {
  static final String FILE_NAME = ".gitignore";

  /** The patterns of one file, and the folder that they are relative to. */
  private record Patterns(Path file, Path folder, IgnoreNode node) {}

  private final Storage storage;
  private final Path root;
  private final Consumer<Diagnostic> report;
  private final Map<Path, List<Patterns>> patternsByFolder = new HashMap<>();
  private final Map<Path, Optional<Path>> ignoredFolders = new HashMap<>();
  private Path top;
  private boolean ignoresCase;

  GitIgnores(Storage storage, Path root, Consumer<Diagnostic> report) {
    this.storage = storage;
    this.root = root;
    this.report = report;
    top = root;
    Path repository =
        Stream.iterate(root, Objects::nonNull, Path::getParent)
            .filter(
                folder ->
                    storage.isFolder(folder.resolve(".git"))
                        || storage.stat(folder.resolve(".git")).isPresent())
            .findFirst()
            .orElse(null);
    if (repository != null) {
      startAt(repository, ofRepository(repository));
    }
    // A folder that the repository ignores whole was named on purpose.
    if (repository == null || ignoring(root, /* isFolder= */ true).isPresent()) {
      startAt(root, List.of());
    }
  }

  /** The file whose pattern ignores a path or a folder above it. */
  Optional<Path> ignoring(Path path, boolean isFolder) {
    Optional<Path> known = ignoredFolders.get(path);
    Path parent = path.getParent();
    if (known != null || parent == null) {
      return Objects.requireNonNullElse(known, Optional.empty());
    }
    Optional<Path> found =
        ignoring(parent, /* isFolder= */ true).or(() -> firstMatch(path, parent, isFolder));
    if (isFolder) {
      ignoredFolders.put(path, found);
    }
    return found;
  }

  private void startAt(Path folder, List<Patterns> outer) {
    top = folder;
    patternsByFolder.clear();
    ignoredFolders.clear();
    ignoredFolders.put(top, Optional.empty());
    patternsByFolder.put(top, withOwn(top, outer));
  }

  private Optional<Path> firstMatch(Path path, Path parent, boolean isFolder) {
    for (Patterns patterns : patternsOf(parent)) {
      Boolean isIgnored =
          patterns
              .node()
              .checkIgnored(compared(TextDecoder.nameOf(patterns.folder(), path)), isFolder);
      if (isIgnored != null) {
        return isIgnored ? Optional.of(patterns.file()) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** The nearest first. A folder outside the repository has none. */
  private List<Patterns> patternsOf(Path folder) {
    List<Patterns> known = patternsByFolder.get(folder);
    if (known == null) {
      known =
          folder.startsWith(top)
              ? withOwn(folder, patternsOf(Objects.requireNonNull(folder.getParent())))
              : List.of();
      patternsByFolder.put(folder, known);
    }
    return known;
  }

  private List<Patterns> withOwn(Path folder, List<Patterns> outer) {
    return Stream.concat(read(folder.resolve(FILE_NAME), folder).stream(), outer.stream()).toList();
  }

  /** The repository's own list, and the user's. */
  private List<Patterns> ofRepository(Path repository) {
    String home = System.getProperty("user.home");
    Path settings =
        Path.of(
            Objects.requireNonNullElse(System.getenv("XDG_CONFIG_HOME"), home + "/.config"), "git");
    Path global = settings.resolve("ignore");
    for (Path file :
        List.of(
            settings.resolve("config"),
            Path.of(home, ".gitconfig"),
            repository.resolve(".git/config"))) {
      String text = textOf(file).orElse("");
      // Most have neither key, and loading their parser would take longer than all the rest.
      if (text.toLowerCase(Locale.ROOT).matches("(?s).*(excludesfile|ignorecase).*")) {
        try {
          Config git = new Config();
          git.fromText(text);
          String named = git.getString("core", null, "excludesfile");
          global =
              named == null
                  ? global
                  : repository.resolve(named.startsWith("~/") ? home + named.substring(1) : named);
          ignoresCase = git.getBoolean("core", "ignorecase", ignoresCase);
        } catch (ConfigInvalidException | IllegalArgumentException e) {
          report.accept(
              FileScreen.unreadable(new SourceFile(file, TextDecoder.nameOf(root, file), text)));
        }
      }
    }
    return Stream.of(repository.resolve(".git/info/exclude"), global)
        .flatMap(file -> read(file, repository).stream())
        .toList();
  }

  private Optional<Patterns> read(Path file, Path folder) {
    return textOf(file)
        .filter(text -> text.lines().anyMatch(line -> !line.isBlank() && !line.startsWith("#")))
        .map(
            text -> {
              IgnoreNode node = new IgnoreNode();
              try {
                node.parse(new ByteArrayInputStream(compared(text).getBytes(UTF_8)));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              return new Patterns(file, folder, node);
            });
  }

  private Optional<String> textOf(Path file) {
    return FileScreen.readSettings(storage, root, file, report).map(SourceFile::text);
  }

  private String compared(String text) {
    return ignoresCase ? Strings.nfc(text).toLowerCase(Locale.ROOT) : Strings.nfc(text);
  }
}
