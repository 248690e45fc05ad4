package forest.tool.tex;

import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.io.DiskStorage;
import forest.tool.Scratch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forest's folders as TeX searches them. */
final class TexPath implements AutoCloseable {
  /** What TeX would take for the end of a folder's name, or for a pattern. */
  private static final Pattern SPECIAL =
      Pattern.compile(File.separatorChar == '/' ? "[,;:{}$]" : "(?!)");

  private final ForestConfig config;
  private final Map<Path, Path> foldersByAlias = new HashMap<>();
  private @Nullable Scratch aliases;
  private @Nullable String value;

  TexPath(ForestConfig config) {
    this.config = config;
  }

  /**
   * The value of {@code TEXINPUTS}: the forest's folder, its asset folders at any depth, and TeX's
   * own.
   */
  synchronized String value() throws IOException {
    if (value == null) {
      List<String> entries = new ArrayList<>(List.of(".", spelled(config.root())));
      for (Path folder : config.assets()) {
        // Searching a whole site for each of a hundred packages would take longer than drawing.
        for (Path part : folder.equals(config.root()) ? sourceFolders() : List.of(folder)) {
          entries.add(spelled(part) + "//");
        }
      }
      // An empty entry stands for TeX's own folders.
      entries.add(Objects.requireNonNullElse(System.getenv("TEXINPUTS"), ""));
      value = String.join(File.pathSeparator, entries);
    }
    return value;
  }

  /** The forest's name for a file that TeX found. */
  synchronized Path original(Path found) {
    return foldersByAlias.entrySet().stream()
        .filter(alias -> found.startsWith(alias.getKey()))
        .findFirst()
        .map(alias -> alias.getValue().resolve(alias.getKey().relativize(found)))
        .orElse(found);
  }

  private List<Path> sourceFolders() throws IOException {
    try (Stream<Path> children = Files.list(config.root())) {
      return children
          .filter(
              child ->
                  Files.isDirectory(child)
                      && !DiskStorage.isIgnored(child.getFileName().toString())
                      && new SourceFolders(config, new DiskStorage()).holdsSources(child))
          .sorted()
          .toList();
    }
  }

  /** A folder whose path TeX would misread is reached through a link. */
  private String spelled(Path folder) throws IOException {
    if (!SPECIAL.matcher(folder.toString()).find()) {
      return folder.toString();
    }
    if (aliases == null) {
      aliases = Scratch.temporary("forest-path");
    }
    Path alias =
        Files.createSymbolicLink(
            aliases.folder().resolve("folder" + foldersByAlias.size()), folder);
    foldersByAlias.put(alias, folder);
    return alias.toString();
  }

  @Override
  public synchronized void close() {
    if (aliases != null) {
      aliases.close();
    }
  }
}
