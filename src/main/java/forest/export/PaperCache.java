package forest.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Digests;
import forest.config.ForestConfig;
import forest.io.AtomicFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What TeX has made, in {@code build/papers}: one file for each name, with what it was made of. */
final class PaperCache {
  private static final int SEAL_LENGTH = 32;

  private final Path folder;

  PaperCache(ForestConfig config) {
    folder = config.buildFolder().resolve("papers");
  }

  static String digestOf(Map<String, byte[]> files) {
    StringBuilder all = new StringBuilder();
    new TreeMap<>(files).forEach((name, bytes) -> all.append(name).append(Digests.md5(bytes)));
    return Digests.md5(all.toString());
  }

  /** Empty if the entry is absent or damaged, or was made of other inputs. */
  Optional<byte[]> get(String name, String inputs) {
    try {
      byte[] entry = Files.readAllBytes(fileOf(name));
      if (entry.length < SEAL_LENGTH) {
        return Optional.empty();
      }
      byte[] content = Arrays.copyOfRange(entry, SEAL_LENGTH, entry.length);
      return Arrays.equals(Arrays.copyOf(entry, SEAL_LENGTH), seal(inputs, content))
          ? Optional.of(content)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Gives the content back. A cache that cannot be written costs only time. */
  byte[] put(String name, String inputs, byte[] content) {
    try {
      AtomicFiles.write(
          fileOf(name),
          ByteBuffer.allocate(SEAL_LENGTH + content.length)
              .put(seal(inputs, content))
              .put(content)
              .array());
      return content;
    } catch (IOException e) {
      return content;
    }
  }

  private Path fileOf(String name) {
    return folder.resolve(Digests.md5(name));
  }

  private static byte[] seal(String inputs, byte[] content) {
    return Digests.md5(inputs + Digests.md5(content)).getBytes(UTF_8);
  }
}
