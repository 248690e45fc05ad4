package forest.diagnostic;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that an author most likely meant. */
public final class Spelling {
  private static final int LONGEST_NAME = 200;

  private Spelling() {}

  /** A hint that names the closest candidate between two marks, or else {@code otherwise}. */
  public static String hint(
      String typed, Iterable<String> candidates, String sigil, String otherwise) {
    return nearest(typed, candidates)
        .map(name -> "did you mean `" + sigil + name + "`?")
        .orElse(otherwise);
  }

  /** The candidate that is fewest edits away, if that is few; ties go to the first by spelling. */
  public static Optional<String> nearest(String typed, Iterable<String> candidates) {
    if (typed.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    String wanted = typed.toLowerCase(Locale.ROOT);
    int limit = typed.length() < 3 ? 0 : Math.min(3, (typed.length() + 1) / 3);
    String best = null;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) > limit || candidate.equals(typed)) {
        continue;
      }
      int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT), limit);
      if (distance < limit
          || (distance == limit && (best == null || candidate.compareTo(best) < 0))) {
        best = candidate;
        limit = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether two names differ by one slip of the fingers, letter case apart. */
  public static boolean isOneEditFrom(String typed, String meant) {
    return Math.abs(typed.length() - meant.length()) <= 1
        && distance(typed.toLowerCase(Locale.ROOT), meant.toLowerCase(Locale.ROOT), 1) == 1;
  }

  /** Edit distance with swaps of neighbours; gives up with {@code limit + 1}. */
  private static int distance(String a, String b, int limit) {
    int[] older = new int[b.length() + 1];
    int[] previous = new int[b.length() + 1];
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int[] spare = older;
      older = previous;
      previous = row;
      row = spare;
      row[0] = i;
      int least = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        row[j] = Math.min(previous[j - 1] + change, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
        least = Math.min(least, row[j]);
      }
      if (least > limit) {
        return limit + 1;
      }
    }
    return row[b.length()];
  }
}
