package forest.write.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a run of trees, and where each occurs. It makes no object for a word that it knows.
 */
final class TermTable implements Words.Sink {
  /** The largest boost and the largest count that an occurrence can hold. */
  static final int MOST = 31;

  /** One term, and for each tree that has it: the tree's number, its boost and its count. */
  static final class Term {
    final char[] text;
    final int hash;
    int[] occurrences = new int[2];
    int size;

    private Term(char[] text, int hash) {
      this.text = text;
      this.hash = hash;
    }
  }

  static int treeOf(int occurrence) {
    return occurrence >>> 10;
  }

  /** The same occurrence in another tree. */
  static int inTree(int tree, int occurrence) {
    return tree << 10 | (occurrence & 1023);
  }

  static int boostOf(int occurrence) {
    return (occurrence >> 5) & MOST;
  }

  static int countOf(int occurrence) {
    return occurrence & MOST;
  }

  private final List<Term> terms = new ArrayList<>();
  private @Nullable Term[] slots = new Term[1024];
  private int tree;
  private int boost;

  /** Says where the next terms stand. A boost of 0 means the body, whose terms are counted. */
  void enter(int treeNumber, int fieldBoost) {
    tree = treeNumber;
    boost = fieldBoost;
  }

  List<Term> terms() {
    return terms;
  }

  @Override
  public void accept(char[] text, int from, int to) {
    Term term = find(text, from, to);
    int last = term.size - 1;
    if (last < 0 || treeOf(term.occurrences[last]) != tree) {
      if (++last == term.occurrences.length) {
        term.occurrences = Arrays.copyOf(term.occurrences, 2 * last);
      }
      term.occurrences[last] = tree << 10;
      term.size++;
    }
    if (boost > 0) {
      term.occurrences[last] += Math.max(0, boost - boostOf(term.occurrences[last])) << 5;
    } else if (countOf(term.occurrences[last]) < MOST) {
      term.occurrences[last]++;
    }
  }

  private Term find(char[] text, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = (hash + text[i]) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (Term term = slots[slot]; term != null; term = slots[slot]) {
      if (term.hash == hash && isSame(term.text, text, from, to)) {
        return term;
      }
      slot = (slot + 1) & mask;
    }
    Term term = new Term(Arrays.copyOfRange(text, from, to), hash);
    slots[slot] = term;
    terms.add(term);
    if (2 * terms.size() > slots.length) {
      grow();
    }
    return term;
  }

  /**
   * On words this short, {@link Arrays#equals} spends longer checking its bounds than comparing.
   */
  private static boolean isSame(char[] known, char[] text, int from, int to) {
    boolean same = known.length == to - from;
    for (int i = 0; same && i < known.length; i++) {
      same = known[i] == text[from + i];
    }
    return same;
  }

  private void grow() {
    slots = new Term[4 * slots.length];
    int mask = slots.length - 1;
    for (Term term : terms) {
      int slot = term.hash & mask;
      while (slots[slot] != null) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = term;
    }
  }
}
