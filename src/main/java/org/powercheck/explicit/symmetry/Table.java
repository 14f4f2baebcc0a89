package org.powercheck.explicit.symmetry;

import java.util.Arrays;
import org.powercheck.explicit.table.Tuples;

/** Natural numbers by row and column, each set once. Others may read while one Java thread adds. */
final class Table {
  static final int UNKNOWN = -1;

  private static final int[] EMPTY = {};

  /**
   * Each entry is one more than its number. Rows are replaced by longer copies, as is the array.
   */
  @SuppressWarnings("VolatileArrayField")
  private volatile int[][] rows = {};

  int get(int row, int column) {
    int[][] all = rows;
    return row < all.length ? Tuples.at(all[row], column) - 1 : UNKNOWN;
  }

  /** Sets an entry, and returns false if it has another number already. */
  boolean put(int row, int column, int number) {
    if (get(row, column) != UNKNOWN) {
      return get(row, column) == number;
    }
    int[][] all = rows;
    if (row >= all.length || column >= all[row].length) {
      int known = all.length;
      all = Arrays.copyOf(all, row < known ? known : 2 * row + 1);
      Arrays.fill(all, known, all.length, EMPTY);
      all[row] = Arrays.copyOf(all[row], 2 * column + 1);
    }
    all[row][column] = number + 1;
    rows = all;
    return true;
  }
}
