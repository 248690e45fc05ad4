package forest.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.io.AtomicFiles;
import forest.io.TextDecoder;
import forest.write.Markup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps copies, outside the site, of the files that one build replaces or removes without having
 * made them.
 */
final class Backups {
  private static final String FOLDER = ".forest-backups";
  private static final int FILES_NAMED = 5;

  private final ForestConfig config;
  private final Path output;
  private final List<String> kept = new ArrayList<>();
  private @Nullable Path folder;

  Backups(ForestConfig config, Path output) {
    this.config = config;
    this.output = output;
  }

  /** Keeps what lies at a path, unless it has the very bytes that will replace it. */
  void keepIfDifferent(String path, SiteFile replacement) throws IOException {
    Path file = output.resolve(path);
    if (Files.isSymbolicLink(file) || (Files.isRegularFile(file) && !holds(file, replacement))) {
      keep(path);
    }
  }

  void keep(String path) throws IOException {
    if (Files.exists(output.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
      Path copy = folder().resolve(path);
      Files.createDirectories(copy.getParent());
      Files.copy(
          output.resolve(path),
          copy,
          LinkOption.NOFOLLOW_LINKS,
          StandardCopyOption.COPY_ATTRIBUTES);
      kept.add(path);
    }
  }

  Optional<Diagnostic> report() {
    return Optional.ofNullable(folder)
        .map(
            place ->
                Problem.FOREIGN_FILE
                    .at(
                        (Span) null,
                        "replaced or removed "
                            + some(kept)
                            + ", which no build is known to have made; copies are in `"
                            + TextDecoder.nameOf(config.root(), place)
                            + "`")
                    .hint(
                        "a file of your own belongs in `theme/`, from where each build copies it; delete the copies once you have seen them"));
  }

  /** The first few of some paths. */
  static String some(Collection<String> paths) {
    return paths.stream().sorted().limit(FILES_NAMED).collect(Collectors.joining("`, `", "`", "`"))
        + (paths.size() > FILES_NAMED
            ? " and " + Strings.count(paths.size() - (long) FILES_NAMED, "more file")
            : "");
  }

  private static boolean holds(Path file, SiteFile wanted) throws IOException {
    if (wanted instanceof SiteFile.Copied copied) {
      return Files.mismatch(file, copied.source()) < 0;
    }
    Markup content = new Markup();
    ((SiteFile.Rendered) wanted).writer().accept(content);
    return Files.size(file) == content.size()
        && Arrays.equals(
            Files.readAllBytes(file), 0, content.size(), content.array(), 0, content.size());
  }

  /** Each build that needs one gets the next free number, so no copy is ever replaced. */
  private Path folder() throws IOException {
    if (folder == null) {
      Path parent = Files.createDirectories(config.root().resolve(FOLDER));
      // They may be private, and must not be committed by a `git add .`.
      AtomicFiles.write(parent.resolve(".gitignore"), "*\n".getBytes(UTF_8));
      int number = 1;
      while (Files.exists(parent.resolve(Integer.toString(number)))) {
        number++;
      }
      folder = Files.createDirectory(parent.resolve(Integer.toString(number)));
    }
    return folder;
  }
}
