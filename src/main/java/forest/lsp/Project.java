package forest.lsp;

import forest.base.Progress;
import forest.config.ConfigSource;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.io.DiskStorage;
import forest.io.IoErrors;
import forest.io.OverlayStorage;
import forest.io.Storage;
import forest.io.WatchedStorage;
import forest.link.ForestReader;
import forest.link.ResolvedSources;
import forest.load.SourceWatcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One forest, with the editor's buffers laid over it and its folders watched. */
final class Project {
  private final ConfigSource source;
  private final Optional<BufferPreview> preview;
  private final Client client;
  private final WatchedStorage disk = new WatchedStorage(new DiskStorage());
  private final OverlayStorage storage = new OverlayStorage(disk);
  private final SnapshotUpdater updater;

  /** The open files, and whether each was on disk when it was last edited. */
  private final Map<Path, Boolean> open = new HashMap<>();

  private volatile ForestConfig config;
  private @Nullable ForestReader reader;
  private @Nullable SourceWatcher watcher;

  private Project(ConfigSource source, Client client, Optional<BufferPreview> preview) {
    this.source = source;
    this.preview = preview;
    this.client = client;
    config = source.read(storage);
    updater = new SnapshotUpdater(this::read, storage, client);
  }

  static Project start(ConfigSource source, Client client, Optional<BufferPreview> preview) {
    Project project = new Project(source, client, preview);
    project.updater.changed(Set.of(source.file()));
    return project;
  }

  ConfigSource source() {
    return source;
  }

  /** The files with the buffers laid over them. */
  Storage storage() {
    return storage;
  }

  /** False for what a build has written, of which an editor's watcher tells too. */
  boolean mayRead(Path file) {
    SourceFolders folders = new SourceFolders(config, disk);
    return Stream.iterate(
            file.getParent(),
            folder ->
                folder != null && folder.startsWith(config.root()) && !folder.equals(config.root()),
            Path::getParent)
        .allMatch(folders::holdsSources);
  }

  /** The path by which this forest knows a file that the editor may have reached through a link. */
  Optional<Path> spell(Path file) {
    List<Path> folders =
        Stream.of(config.trees(), config.notes().folders(), List.of(config.root()))
            .flatMap(List::stream)
            .toList();
    if (folders.stream().anyMatch(file::startsWith)) {
      return Optional.of(file);
    }
    Path real = real(file);
    return folders.stream()
        .filter(folder -> real.startsWith(real(folder)))
        .findFirst()
        .map(folder -> folder.resolve(real(folder).relativize(real)));
  }

  static Path real(Path path) {
    return new DiskStorage().followLinks(path);
  }

  synchronized void edit(Path file, Client.Buffer buffer) {
    client.buffers().put(file, buffer);
    open.put(file, disk.stat(file).isPresent());
    storage.put(file, buffer.text());
    updater.changed(Set.of(file));
    preview.ifPresent(site -> site.typed(this, file));
  }

  synchronized void close(Path file) {
    client.buffers().remove(file);
    open.remove(file);
    storage.revert(file);
    updater.changed(Set.of(file));
    preview.ifPresent(site -> site.changed(this, Set.of(file)));
  }

  /** A file that is deleted or renamed leaves the forest, even if its buffer is still open. */
  synchronized void changedOnDisk(Set<Path> paths) {
    disk.changed(paths);
    Set<Path> news = new HashSet<>(paths);
    news.removeAll(open.keySet());
    Map.copyOf(open)
        .forEach(
            (file, wasOnDisk) -> {
              boolean isOnDisk = disk.stat(file).isPresent();
              Client.Buffer buffer = client.buffers().get(file);
              if (isOnDisk != wasOnDisk && buffer != null) {
                open.put(file, isOnDisk);
                news.add(file);
                if (isOnDisk) {
                  storage.put(file, buffer.text());
                } else {
                  storage.revert(file);
                }
              }
            });
    updater.changed(news);
    preview.ifPresent(site -> site.changed(this, news));
  }

  SnapshotUpdater updater() {
    return updater;
  }

  private ResolvedSources read(Set<Path> changes) {
    ForestReader kept =
        changes.contains(source.file()) || changes.contains(config.root()) ? null : reader;
    // After a failure nothing that it holds can be trusted.
    reader = null;
    if (kept == null) {
      config = source.read(storage);
      watch();
      kept = ForestReader.withoutTools(config, storage);
    }
    ResolvedSources sources = kept.reread(changes, Progress.NONE);
    reader = kept;
    return sources;
  }

  private void watch() {
    try {
      SourceWatcher previous = watcher;
      watcher = SourceWatcher.start(config, this::changedOnDisk);
      if (previous != null) {
        previous.close();
      }
    } catch (IOException e) {
      client.warn("changes made outside the editor will go unnoticed: " + IoErrors.reason(e));
    }
  }
}
