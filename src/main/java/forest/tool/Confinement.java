package forest.tool;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.io.IoErrors;
import forest.io.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The folders that a tree's paths may reach: the forest's own, and those that its configuration
 * names.
 */
public final class Confinement {
  private final Storage storage;
  private final List<Path> folders;

  public Confinement(ForestConfig config, Storage storage) {
    this.storage = storage;
    folders =
        Stream.of(List.of(config.root()), config.trees(), config.assets(), config.tools().inputs())
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  /** Whether a path lies in one of the folders as it is written. Nothing on disk is looked at. */
  public boolean names(Path file) {
    return folders.stream().anyMatch(file.normalize()::startsWith);
  }

  /** Whether a listed file may be published; one that leads outside is reported. */
  public boolean admits(Path file, Consumer<Diagnostic> report) {
    String why;
    try {
      if (holds(file)) {
        return true;
      }
      why = "is a link to a file outside the forest";
    } catch (IOException e) {
      why = "cannot be opened: " + IoErrors.reason(e);
    }
    report.accept(
        Problem.FILE_SKIPPED
            .at((Span) null, "skipped `" + file.getFileName() + "`, which " + why)
            .hint(
                "copy the file in, or add its real folder to `folders` under `[code]` in forest.toml"));
    return false;
  }

  /** Whether a file that exists lies in one of the folders once its links are followed. */
  public boolean holds(Path file) throws IOException {
    Path real = storage.realPath(file);
    for (Path folder : folders) {
      if (storage.isFolder(folder) && real.startsWith(storage.realPath(folder))) {
        return true;
      }
    }
    return false;
  }
}
