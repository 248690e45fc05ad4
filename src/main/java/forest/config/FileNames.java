package forest.config;

import forest.io.Storage;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The files and folders of a forest, and all the names that links give each file. */
final class FileNames {
  private final ForestConfig config;
  private final Storage storage;
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Map<Path, Set<Path>> foldersByRealPath = new HashMap<>();
  private final Map<Object, Set<Path>> filesByIdentity = new HashMap<>();

  FileNames(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
    SourceFolders sources = new SourceFolders(config, storage);
    addFolder(config.root());
    Stream.of(
            config.trees(),
            config.notes().allFolders(),
            config.assets(),
            List.of(config.theme()),
            config.tools().literate().stream().map(LiterateFolder::folder).toList())
        .flatMap(List::stream)
        .filter(storage::isFolder)
        .distinct()
        .forEach(
            top -> {
              addFolder(top);
              for (Storage.Entry entry :
                  storage.list(
                      top,
                      inner -> {
                        addFolder(inner);
                        return sources.holdsSources(inner);
                      },
                      problem -> {})) {
                files.add(entry.path());
                filesByIdentity
                    .computeIfAbsent(entry.identity(), key -> new HashSet<>())
                    .add(entry.path());
              }
            });
  }

  Set<Path> folders() {
    return folders;
  }

  Set<Path> files() {
    return files;
  }

  /** Relative to the forest. A listing enters each folder once, so it shows only one of them. */
  Stream<String> of(Path file, Path real) {
    Set<Path> paths = new HashSet<>(Set.of(file));
    storage.stat(file).map(entry -> filesByIdentity.get(entry.identity())).ifPresent(paths::addAll);
    for (Path above = real.getParent(); above != null; above = above.getParent()) {
      for (Path folder : foldersByRealPath.getOrDefault(above, Set.of())) {
        paths.add(folder.resolve(above.relativize(real)));
      }
    }
    return paths.stream().map(this::nameOf);
  }

  String nameOf(Path path) {
    return TextDecoder.nameOf(config.root(), path);
  }

  private void addFolder(Path folder) {
    if (folders.add(folder)) {
      foldersByRealPath
          .computeIfAbsent(storage.followLinks(folder), key -> new HashSet<>())
          .add(folder);
    }
  }
}
