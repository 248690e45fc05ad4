package forest.site;

import forest.base.Fingerprint;
import forest.config.ForestConfig;
import forest.io.CacheStore;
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

  private final CacheStore store;
  private final String name;
  private final Path root;
  private final Map<Long, Long> before = new HashMap<>();
  private final Map<Long, Long> after = new ConcurrentHashMap<>();

  /** {@code root} is where the files of the {@code output} folder are now. */
  WrittenPages(ForestConfig config, Path output, Path root) {
    this.root = root;
    store = config.cache("written");
    name = output.toString();
    ByteBuffer entries = ByteBuffer.wrap(store.get(name, "").orElse(new byte[0]));
    while (entries.remaining() >= ENTRY_BYTES) {
      before.put(entries.getLong(), entries.getLong());
    }
  }

  /** Whether a file is as a build left it for this very key. If so, it stays on the list. */
  boolean isCurrent(String page, long key) {
    long path = new Fingerprint().add(page).value();
    Long recorded = before.get(path);
    boolean current = recorded != null && recorded.equals(state(page, key));
    if (current) {
      after.put(path, recorded);
    }
    return current;
  }

  void record(String page, long key) {
    Long state = state(page, key);
    if (state != null) {
      after.put(new Fingerprint().add(page).value(), state);
    }
  }

  void save() {
    ByteBuffer entries = ByteBuffer.allocate(after.size() * ENTRY_BYTES);
    after.forEach((path, state) -> entries.putLong(path).putLong(state));
    store.put(name, "", entries.array());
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
}
