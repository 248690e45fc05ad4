package forest.write.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Parallel;
import forest.io.CacheStore;
import forest.model.Tree;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An inverted index on disk, with the key of each tree that it was made from. It is of use for as
 * long as no heading changes, since the headings fix the trees' numbers.
 */
final class InvertedIndexCache {
  private static final long UNKNOWN = 0;

  private static final String NAME = "index";
  private final CacheStore store;
  private final long headings;
  private final long[] keys;
  private final long[] storedKeys;

  InvertedIndexCache(CacheStore store, ContentKeys content, List<Tree> trees) {
    this.store = store;
    headings = content.ofHeadings().orElse(UNKNOWN);
    keys = new long[trees.size()];
    storedKeys = new long[trees.size()];
    Parallel.forEachIndex(
        headings == UNKNOWN ? 0 : keys.length,
        i -> keys[i] = content.ofBodies(List.of(trees.get(i))).orElse(UNKNOWN));
  }

  /** Null if there is none for these headings, or if it is damaged. */
  @Nullable InvertedIndex load() {
    ByteBuffer in = store.get(NAME, Long.toString(headings)).map(ByteBuffer::wrap).orElse(null);
    if (in == null || headings == UNKNOWN) {
      return null;
    }
    in.asLongBuffer().get(storedKeys);
    in.position(in.position() + Long.BYTES * keys.length);
    byte[] terms = new byte[in.getInt()];
    IntBuffer numbers = in.get(terms).asIntBuffer();
    InvertedIndex index = new InvertedIndex(keys.length);
    numbers.get(index.lengths).get(index.words);
    index.terms = terms.length == 0 ? new String[0] : new String(terms, UTF_8).split("\n", -1);
    index.occurrences = new int[index.terms.length][];
    for (int i = 0; i < index.terms.length; i++) {
      index.occurrences[i] = new int[numbers.get()];
      numbers.get(index.occurrences[i]);
    }
    return index;
  }

  /** The trees that may differ from those of the loaded index. */
  int[] changed() {
    return IntStream.range(0, keys.length)
        .filter(i -> keys[i] == UNKNOWN || keys[i] != storedKeys[i])
        .toArray();
  }

  void save(InvertedIndex index) {
    byte[] terms = String.join("\n", index.terms).getBytes(UTF_8);
    int count =
        2 * keys.length
            + Arrays.stream(index.occurrences).mapToInt(found -> 1 + found.length).sum();
    ByteBuffer out =
        ByteBuffer.allocate(Long.BYTES * keys.length + Integer.BYTES * (1 + count) + terms.length);
    Arrays.stream(keys).forEach(out::putLong);
    IntBuffer numbers =
        out.putInt(terms.length).put(terms).asIntBuffer().put(index.lengths).put(index.words);
    for (int[] found : index.occurrences) {
      numbers.put(found.length).put(found);
    }
    store.put(NAME, Long.toString(headings), out.array());
  }
}
