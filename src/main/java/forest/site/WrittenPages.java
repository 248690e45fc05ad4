package forest.site;

import forest.base.Fingerprint;
import forest.config.ForestConfig;
import forest.io.AtomicFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The keys of the files that the last build wrote, with their sizes and times. It is a cache: a
 * file that anything has touched since, or that is not listed, is simply rendered again.
 */
final class WrittenPages {
  private static final int ENTRY_BYTES = 2 * Long.BYTES;

  private final Path file;
  private final Path root;
  private final Map<Long, Long> before = new HashMap<>();
  private final Map<Long, Long> after = new ConcurrentHashMap<>();

  /** {@code root} is where the files of the {@code output} folder are now. */
  WrittenPages(ForestConfig config, Path output, Path root) {
    this.root = root;
    file =
        config
            .buildFolder()
            .resolve("written")
            .resolve(Long.toHexString(new Fingerprint().add(output.toString()).value()));
    ByteBuffer entries = read(file);
    while (entries.remaining() >= ENTRY_BYTES) {
      before.put(entries.getLong(), entries.getLong());
    }
  }

  /** Whether a file is as a build left it for this very key. If so, it stays on the list. */
  boolean isCurrent(String page, long key) {
    long name = new Fingerprint().add(page).value();
    Long recorded = before.get(name);
    boolean current = recorded != null && recorded.equals(state(page, key));
    if (current) {
      after.put(name, recorded);
    }
    return current;
  }

  void record(String page, long key) {
    Long state = state(page, key);
    if (state != null) {
      after.put(new Fingerprint().add(page).value(), state);
    }
  }

  /** Returns whether the list could be kept. If not, the next build is only slower. */
  boolean save() {
    ByteBuffer entries = ByteBuffer.allocate(after.size() * ENTRY_BYTES);
    after.forEach((name, state) -> entries.putLong(name).putLong(state));
    try {
      AtomicFiles.write(file, entries.array());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private @Nullable Long state(String page, long key) {
    try {
      BasicFileAttributes found =
          Files.readAttributes(
              root.resolve(page), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return new Fingerprint()
          .add(key)
          .add(found.size())
          .add(found.lastModifiedTime().to(TimeUnit.NANOSECONDS))
          .add(Objects.hashCode(found.fileKey()))
          .value();
    } catch (IOException e) {
      return null;
    }
  }

  /** Damage needs no checksum here, since a wrong entry matches no file. */
  private static ByteBuffer read(Path file) {
    try {
      return ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException e) {
      return ByteBuffer.allocate(0);
    }
  }
}
