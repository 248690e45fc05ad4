package forest.io;

import forest.base.Digests;
import forest.diagnostic.Diagnostic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Notes the files that are looked at, so that a later run can tell whether they are still the same.
 */
public final class RecordingStorage implements Storage {
  private final Storage base;
  private final Map<String, String> seen = new ConcurrentHashMap<>();

  public RecordingStorage(Storage base) {
    this.base = base;
  }

  /** The digest of each file by its path; empty for one that was not there. */
  public Map<String, String> seen() {
    return Map.copyOf(seen);
  }

  public static boolean areUnchanged(Map<String, String> seen, Storage storage) {
    return seen.entrySet().stream()
        .allMatch(file -> file.getValue().equals(digestOf(Path.of(file.getKey()), storage)));
  }

  private static String digestOf(Path file, Storage storage) {
    try (InputStream in = storage.open(file)) {
      StringBuilder digest = new StringBuilder("+");
      for (byte[] part = in.readNBytes(1 << 24); part.length > 0; part = in.readNBytes(1 << 24)) {
        digest.append(Digests.md5(part));
      }
      return digest.toString();
    } catch (IOException e) {
      return "";
    }
  }

  private Path noted(Path file) {
    seen.computeIfAbsent(file.toString(), unseen -> digestOf(file, base));
    return file;
  }

  @Override
  public byte[] read(Path file) throws IOException {
    return base.read(noted(file));
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return base.open(noted(file));
  }

  @Override
  public Optional<Entry> stat(Path file) {
    return base.stat(noted(file));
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
    return base.list(folder, enter, report);
  }
}
