package forest.base;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what one round of work made, for the next round. Whatever a round does not ask for is
 * forgotten, so a long preview does not grow.
 */
public final class Memo<K, V> {
  private final Supplier<Map<K, V>> newMap;
  private Map<K, V> earlier;
  private Map<K, V> current;

  private Memo(Supplier<Map<K, V>> newMap) {
    this.newMap = newMap;
    earlier = newMap.get();
    current = newMap.get();
  }

  public static <K, V> Memo<K, V> byEquality() {
    return new Memo<>(HashMap::new);
  }

  /** For keys that are slow to compare, and that stay the same object while they are unchanged. */
  public static <K, V> Memo<K, V> byIdentity() {
    return new Memo<>(IdentityHashMap::new);
  }

  /** The value of a key, which is made unless one is kept. Any thread may ask. */
  public V get(K key, Function<K, V> make) {
    return get(key, known -> true, make);
  }

  /** The same, where a kept value may be out of date. */
  public V get(K key, Predicate<V> isCurrent, Function<K, V> make) {
    V known = find(key);
    V value = known != null && isCurrent.test(known) ? known : make.apply(key);
    keep(key, value);
    return value;
  }

  /**
   * One whole round: the values of some keys, in their order. Those that are not kept, or that are
   * no longer current, are made in parallel.
   */
  public List<V> round(List<K> keys, BiPredicate<K, V> isCurrent, Function<K, V> make) {
    return round(keys, isCurrent, make, Progress.NONE, "");
  }

  /** The same, as a step whose progress is shown. */
  public List<V> round(
      List<K> keys,
      BiPredicate<K, V> isCurrent,
      Function<K, V> make,
      Progress progress,
      String step) {
    List<V> values = new ArrayList<>(Collections.nCopies(keys.size(), null));
    int[] stale = new int[keys.size()];
    int count = 0;
    for (int i = 0; i < keys.size(); i++) {
      V known = find(keys.get(i));
      if (known != null && isCurrent.test(keys.get(i), known)) {
        values.set(i, known);
      } else {
        stale[count++] = i;
      }
    }
    Runnable finished = progress.counter(step, count);
    Parallel.forEachIndex(
        count,
        i -> {
          values.set(stale[i], make.apply(keys.get(stale[i])));
          finished.run();
        });
    for (int i = 0; i < keys.size(); i++) {
      keep(keys.get(i), values.get(i));
    }
    endRound();
    return values;
  }

  /** Forgets all that this round did not ask for. */
  public synchronized void endRound() {
    Map<K, V> spare = earlier;
    earlier = current;
    current = spare;
    current.clear();
  }

  /** Forgets everything. */
  public synchronized void clear() {
    earlier = newMap.get();
    current = newMap.get();
  }

  private synchronized @Nullable V find(K key) {
    V known = current.get(key);
    return known != null ? known : earlier.get(key);
  }

  private synchronized void keep(K key, V value) {
    current.put(key, value);
  }
}
