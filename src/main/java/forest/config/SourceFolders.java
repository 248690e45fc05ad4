package forest.config;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists the folders that a configuration names, and knows which folders hold no sources. */
public final class SourceFolders {
  /** The file that marks a folder as the output of a build, and lists what the build made. */
  public static final String OUTPUT_MANIFEST = ".forest-files";

  private final ForestConfig config;
  private final Storage storage;

  public SourceFolders(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  /** The sources of one kind under the folders that a key names. A missing folder is reported. */
  public List<Storage.Entry> sources(
      SourceKind kind, ConfigKey key, List<Path> folders, Consumer<Diagnostic> report) {
    return sources(kind::matches, key, folders, report);
  }

  /** The same for files that no extension tells. */
  public List<Storage.Entry> sources(
      Predicate<Path> isWanted, ConfigKey key, List<Path> folders, Consumer<Diagnostic> report) {
    List<Storage.Entry> entries = new ArrayList<>();
    for (Path folder : folders) {
      if (!storage.isFolder(folder)) {
        report.accept(
            Problem.MISSING_FOLDER
                .at(
                    config.spanOf(key),
                    "the folder `" + TextDecoder.nameOf(config.root(), folder) + "` does not exist")
                .hint("create it, or take it out of `" + key + "`"));
      }
      for (Storage.Entry entry : candidates(folder, report)) {
        if (isWanted.test(entry.path()) && !config.tools().isModule(entry.path())) {
          entries.add(entry);
        }
      }
    }
    return entries;
  }

  /** The folders of trees and notes that the configuration names, but that do not exist. */
  public List<Path> missing() {
    return Stream.concat(
            config.namesTrees() ? config.trees().stream() : Stream.empty(),
            config.notes().allFolders().stream())
        .filter(folder -> !storage.isFolder(folder))
        .toList();
  }

  /** The files under a folder that may be sources; none if it does not exist. */
  public List<Storage.Entry> candidates(Path folder, Consumer<Diagnostic> report) {
    return storage.isFolder(folder) ? storage.list(folder, this::holdsSources, report) : List.of();
  }

  /** The files under a folder, without what a build wrote there; none if it does not exist. */
  public List<Storage.Entry> list(Path folder, Consumer<Diagnostic> report) {
    return storage.isFolder(folder)
        ? storage.list(folder, inner -> !isGenerated(inner), report)
        : List.of();
  }

  /**
   * False for a folder that a build or a package manager fills. A page may still load a file from
   * the latter, so it is copied with the assets around it.
   */
  public boolean holdsSources(Path folder) {
    return !folder.endsWith("node_modules") && !isGenerated(folder);
  }

  private boolean isGenerated(Path folder) {
    return folder.equals(config.defaultOutput())
        || folder.equals(config.buildFolder())
        || storage.stat(folder.resolve(OUTPUT_MANIFEST)).isPresent();
  }
}
