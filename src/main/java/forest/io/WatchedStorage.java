package forest.io;

import forest.diagnostic.Diagnostic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Files together with a watcher's word on them. A file that is said to have changed gets a new
 * entry even if its size and time are as before, so everything that keeps what it read reads it
 * again.
 */
public final class WatchedStorage implements Storage {
  private final Storage base;
  private final Map<Path, Long> changes = new ConcurrentHashMap<>();

  public WatchedStorage(Storage base) {
    this.base = base;
  }

  public void changed(Collection<Path> files) {
    files.forEach(file -> changes.merge(file, 1L, Long::sum));
  }

  @Override
  public byte[] read(Path file) throws IOException {
    return base.read(file);
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return base.open(file);
  }

  @Override
  public Optional<Entry> stat(Path file) {
    return base.stat(file).map(this::dated);
  }

  @Override
  public boolean isFolder(Path folder) {
    return base.isFolder(folder);
  }

  @Override
  public Path realPath(Path file) throws IOException {
    return base.realPath(file);
  }

  @Override
  public List<Entry> list(Path folder, Predicate<Path> enter, Consumer<Diagnostic> report) {
    return base.list(folder, enter, report).stream().map(this::dated).toList();
  }

  /** Each change counts as a nanosecond. */
  private Entry dated(Entry entry) {
    Long count = changes.get(entry.path());
    return count == null
        ? entry
        : new Entry(entry.path(), entry.size(), entry.modified() + count, entry.identity());
  }
}
