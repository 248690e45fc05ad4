package forest.link;

import forest.read.markdown.Slugs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names that one document's links were looked up by. A note that comes or goes can change the
 * document only if one of its names has the same stem as one of these.
 */
final class AskedNames {
  private final List<String> names = new ArrayList<>();
  private int @Nullable [] stems;
  private boolean isEverything;

  void add(String name) {
    names.add(name);
  }

  /** For an answer that any name may change, such as a suggestion. */
  void addEverything() {
    isEverything = true;
  }

  /** {@code changed} holds results of {@link #stemOf}. */
  boolean concern(BitSet changed) {
    if (stems == null) {
      stems = new int[names.size()];
      for (int i = 0; i < stems.length; i++) {
        stems[i] = stemOf(names.get(i));
      }
    }
    for (int stem : stems) {
      if (changed.get(stem)) {
        return true;
      }
    }
    return isEverything;
  }

  /** A hash of what all ways to write a name share: it has no folder, extension or letter case. */
  static int stemOf(String name) {
    String folded = Slugs.folded(name);
    int end = folded.length();
    while (end > 0 && folded.charAt(end - 1) == '/') {
      end--;
    }
    String last = folded.substring(folded.lastIndexOf('/', end - 1) + 1, end);
    return (last.indexOf('.') < 0 ? last : last.substring(0, last.indexOf('.'))).strip().hashCode()
        & 0xFFFFF;
  }
}
