package forest.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheStoreTest {
  private static final byte[] CONTENT = {1, 2, 3};

  @TempDir Path folder;

  @Test
  void givesBackOnlyWhatWasMadeFromTheSameInputs() {
    CacheStore store = new CacheStore(folder);
    store.put("name", "inputs", CONTENT);
    assertThat(store.get("name", "inputs")).contains(CONTENT);
    assertThat(store.get("name", "input")).isEmpty();
    assertThat(store.get("other", "inputs")).isEmpty();
  }

  @Test
  void noDamagedByteGoesUnnoticed() throws IOException {
    CacheStore store = new CacheStore(folder);
    store.put("name", "inputs", CONTENT);
    Path file = folder.resolve(folder.toFile().list()[0]);
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i++) {
      byte[] flipped = whole.clone();
      flipped[i] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
        Files.write(file, damaged);
        assertThat(store.get("name", "inputs")).isEmpty();
      }
    }
  }
}
