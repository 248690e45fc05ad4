package forest.config;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Lists the files in the folders that a configuration names. */
public final class SourceFolders {
  /** The file that marks a folder as the output of a build, and lists what the build made. */
  public static final String OUTPUT_MANIFEST = ".forest-files";

  private final ForestConfig config;
  private final Storage storage;

  public SourceFolders(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  /** The files under the folders of one key of {@code [forest]}; a missing folder is reported. */
  public List<Storage.Entry> list(String key, List<Path> folders, Consumer<Diagnostic> report) {
    List<Storage.Entry> entries = new ArrayList<>();
    for (Path folder : folders) {
      if (storage.isFolder(folder)) {
        entries.addAll(list(folder, report));
      } else {
        report.accept(
            Problem.MISSING_FOLDER
                .at(
                    config.spanOf(key),
                    "the folder `" + TextDecoder.nameOf(config.root(), folder) + "` does not exist")
                .hint("create it, or take it out of `" + key + "`"));
      }
    }
    return entries;
  }

  /** The files under a folder, without what a build wrote there; none if it does not exist. */
  public List<Storage.Entry> list(Path folder, Consumer<Diagnostic> report) {
    return storage.isFolder(folder) ? storage.list(folder, this::holdsSources, report) : List.of();
  }

  /** A file's name without an extension, given in lower case; empty if it has another. */
  public static Optional<String> stem(Path file, String extension) {
    String path = file.toString();
    int end = path.length() - extension.length();
    if (!path.regionMatches(true, end, extension, 0, extension.length())) {
      return Optional.empty();
    }
    return Optional.of(Strings.nfc(path.substring(path.lastIndexOf(File.separatorChar) + 1, end)));
  }

  private boolean holdsSources(Path folder) {
    return !folder.equals(config.defaultOutput())
        && !folder.equals(config.buildFolder())
        && storage.stat(folder.resolve(OUTPUT_MANIFEST)).isEmpty();
  }
}
