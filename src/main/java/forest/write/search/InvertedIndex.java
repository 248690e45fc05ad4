package forest.write.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every term of a forest in order, where it occurs, and how long each tree is. */
final class InvertedIndex {
  String[] terms = new String[0];

  /** For each term, ascending, packed as in a {@link TermTable}. */
  int[][] occurrences = new int[0][];

  final int[] lengths;
  final int[] words;

  InvertedIndex(int trees) {
    lengths = new int[trees];
    words = new int[trees];
  }

  /** Adds the terms of trees that the index lacks. */
  void add(List<TermTable> tables) {
    Map<String, int[]> fresh = new HashMap<>();
    for (TermTable table : tables) {
      for (TermTable.Term term : table.terms()) {
        fresh.merge(
            new String(term.text),
            Arrays.copyOf(term.occurrences, term.size),
            InvertedIndex::merged);
      }
    }
    String[] added = fresh.keySet().toArray(String[]::new);
    Arrays.sort(added);
    List<String> allTerms = new ArrayList<>(terms.length + added.length);
    List<int[]> allOccurrences = new ArrayList<>(terms.length + added.length);
    int old = 0;
    int next = 0;
    while (old < terms.length || next < added.length) {
      int order =
          old == terms.length ? 1 : next == added.length ? -1 : terms[old].compareTo(added[next]);
      String term = order <= 0 ? terms[old] : added[next];
      int[] found = order <= 0 ? occurrences[old++] : new int[0];
      found = order >= 0 ? merged(found, requireNonNull(fresh.get(added[next++]))) : found;
      if (found.length > 0) {
        allTerms.add(term);
        allOccurrences.add(found);
      }
    }
    terms = allTerms.toArray(String[]::new);
    occurrences = allOccurrences.toArray(int[][]::new);
  }

  private static int[] merged(int[] some, int[] others) {
    if (some.length == 0) {
      return others;
    }
    int[] all = new int[some.length + others.length];
    int i = 0;
    int j = 0;
    for (int at = 0; at < all.length; at++) {
      all[at] =
          j == others.length || (i < some.length && some[i] < others[j]) ? some[i++] : others[j++];
    }
    return all;
  }
}
