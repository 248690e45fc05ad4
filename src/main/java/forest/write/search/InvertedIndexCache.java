package forest.write.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Packaged;
import forest.base.Parallel;
import forest.io.CacheStore;
import forest.model.Tree;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An inverted index on disk, with the key of each tree that it was made from. A tree is found again
 * by its key, wherever it has moved in the list.
 */
final class InvertedIndexCache {
  private static final long UNKNOWN = 0;
  private static final String NAME = "index";

  private final CacheStore store;
  private final long[] keys;
  private final BitSet found = new BitSet();

  InvertedIndexCache(CacheStore store, ContentKeys content, List<Tree> trees) {
    this.store = store;
    keys = new long[trees.size()];
    Parallel.forEachIndex(
        keys.length, i -> keys[i] = content.ofBodies(List.of(trees.get(i))).orElse(UNKNOWN));
  }

  /** The index of the trees that have not changed, under their present numbers. */
  InvertedIndex load() {
    InvertedIndex index = new InvertedIndex(keys.length);
    ByteBuffer in = store.get(NAME, Packaged.identity()).map(ByteBuffer::wrap).orElse(null);
    if (in == null) {
      return index;
    }
    Map<Long, Integer> byKey = new HashMap<>(2 * keys.length);
    for (int i = 0; i < keys.length; i++) {
      byKey.put(keys[i], i);
    }
    byKey.remove(UNKNOWN);
    int[] numbers = new int[in.getInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = byKey.getOrDefault(in.getLong(), -1);
      int length = in.getInt();
      int words = in.getInt();
      if (numbers[i] >= 0) {
        found.set(numbers[i]);
        index.lengths[numbers[i]] = length;
        index.words[numbers[i]] = words;
      }
    }
    byte[] terms = new byte[in.getInt()];
    IntBuffer rest = in.get(terms).asIntBuffer();
    index.terms = terms.length == 0 ? new String[0] : new String(terms, UTF_8).split("\n", -1);
    index.occurrences = new int[index.terms.length][];
    for (int i = 0; i < index.terms.length; i++) {
      int[] occurrences = new int[rest.get()];
      rest.get(occurrences);
      index.occurrences[i] = renumbered(occurrences, numbers);
    }
    return index;
  }

  private static int[] renumbered(int[] occurrences, int[] numbers) {
    int kept = 0;
    for (int occurrence : occurrences) {
      int tree = numbers[TermTable.treeOf(occurrence)];
      if (tree >= 0) {
        occurrences[kept++] = TermTable.inTree(tree, occurrence);
      }
    }
    Arrays.sort(occurrences, 0, kept);
    return kept == occurrences.length ? occurrences : Arrays.copyOf(occurrences, kept);
  }

  /** The trees that the loaded index lacks. */
  int[] missing() {
    return IntStream.range(0, keys.length).filter(i -> !found.get(i)).toArray();
  }

  void save(InvertedIndex index) {
    byte[] terms = String.join("\n", index.terms).getBytes(UTF_8);
    int count =
        2
            + 2 * keys.length
            + Arrays.stream(index.occurrences).mapToInt(found -> 1 + found.length).sum();
    ByteBuffer out =
        ByteBuffer.allocate(Long.BYTES * keys.length + Integer.BYTES * count + terms.length)
            .putInt(keys.length);
    for (int i = 0; i < keys.length; i++) {
      out.putLong(keys[i]).putInt(index.lengths[i]).putInt(index.words[i]);
    }
    IntBuffer numbers = out.putInt(terms.length).put(terms).asIntBuffer();
    for (int[] occurrences : index.occurrences) {
      numbers.put(occurrences.length).put(occurrences);
    }
    store.put(NAME, Packaged.identity(), out.array());
  }
}
