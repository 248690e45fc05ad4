package forest.write.search;

import forest.write.Markup;
import java.util.Arrays;

/**
 * All terms in order, cut into pieces of about equal size. A line of a piece is a term, a tab, and
 * for each tree that has the term the step from the tree before and a weight. These are written in
 * the 64 characters from {@code 0} on; a step takes five bits from each, lowest first, and the
 * sixth bit says that more follow.
 */
final class Postings {
  private static final int MOST_FROM_BODY = 12;
  private static final int SHORTEST_CORRECTED = 3;
  private static final double SATURATION = 1.2;
  private static final double LENGTH_EFFECT = 0.75;

  private final String[] sorted;
  private final int[][] occurrences;
  private final int[] starts;
  private final double[] dampings;

  Postings(InvertedIndex index, int pieces) {
    sorted = index.terms;
    occurrences = index.occurrences;
    int[] lengths = index.lengths;
    long total = 0;
    for (int at = 0; at < sorted.length; at++) {
      total += sorted[at].length() + 2L * occurrences[at].length;
    }
    starts = new int[pieces + 1];
    long filled = 0;
    int at = 0;
    for (int piece = 1; piece <= pieces; piece++) {
      for (; at < sorted.length && filled < total * piece / pieces; at++) {
        filled += sorted[at].length() + 2L * occurrences[at].length;
      }
      starts[piece] = at;
    }
    double average = Math.max(1, Arrays.stream(lengths).average().orElse(1));
    dampings =
        Arrays.stream(lengths)
            .mapToDouble(
                length -> SATURATION * (1 - LENGTH_EFFECT + LENGTH_EFFECT * length / average))
            .toArray();
  }

  /** The first term of a piece; empty if the piece is. */
  String first(int piece) {
    return starts[piece] == starts[piece + 1] ? "" : sorted[starts[piece]];
  }

  void write(int piece, Markup out) {
    byte[] line = new byte[6 * dampings.length + 2];
    for (int at = starts[piece]; at < starts[piece + 1]; at++) {
      int size = 0;
      int previous = 0;
      line[size++] = '\t';
      for (int occurrence : occurrences[at]) {
        int step = TermTable.treeOf(occurrence) - previous;
        previous += step;
        for (; step >= 32; step >>= 5) {
          line[size++] = (byte) ('0' + 32 + (step & 31));
        }
        line[size++] = (byte) ('0' + step);
        line[size++] =
            (byte)
                ('0'
                    + TermTable.boostOf(occurrence)
                    + bodyWeight(TermTable.countOf(occurrence), previous));
      }
      line[size++] = '\n';
      out.raw(sorted[at]).raw(line, 0, size);
    }
  }

  /**
   * The words among which a misspelt one is looked for: those whose length leaves this remainder.
   */
  void writeWords(int remainder, int divisor, Markup out) {
    for (String term : sorted) {
      if (term.length() >= SHORTEST_CORRECTED
          && term.length() % divisor == remainder
          && term.chars().allMatch(Character::isLetter)) {
        out.raw(term).raw("\n");
      }
    }
  }

  /** BM25's part for one tree: repeats count less and less, and less in a long text. */
  private int bodyWeight(int count, int tree) {
    return count == 0 ? 0 : 1 + (int) (MOST_FROM_BODY * count / (count + dampings[tree]));
  }
}
