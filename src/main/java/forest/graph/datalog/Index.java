package forest.graph.datalog;

/**
 * Chains the rows of a table by the hash of some columns, newest first. Hashes may collide, so a
 * row of a chain may not match.
 */
final class Index {
  private final Table table;
  private final int[] columns;
  private int[] heads = new int[0];
  private int[] older = new int[0];
  private int indexed;

  Index(Table table, int[] columns) {
    this.table = table;
    this.columns = columns;
  }

  void catchUp() {
    if (table.size() >= heads.length) {
      heads = new int[Integer.highestOneBit(table.size() + 1) * 2];
      older = new int[heads.length];
      indexed = 0;
    }
    for (; indexed < table.size(); indexed++) {
      int hash = 0;
      for (int column : columns) {
        hash = Table.mix(hash, table.cell(indexed, column));
      }
      older[indexed] = heads[hash & (heads.length - 1)];
      heads[hash & (heads.length - 1)] = indexed + 1;
    }
  }

  /** The newest row that may agree with a tuple on the indexed columns, or -1. */
  int first(int[] tuple) {
    int hash = 0;
    for (int column : columns) {
      hash = Table.mix(hash, tuple[column]);
    }
    return heads[hash & (heads.length - 1)] - 1;
  }

  int next(int row) {
    return older[row] - 1;
  }
}
