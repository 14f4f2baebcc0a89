package org.powercheck.explicit.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.powercheck.explicit.monitor.Subsumption;

/** For each vector, the states that have it and that no other such state covers. */
final class Antichains {
  private final Subsumption subsumption;
  private final IntArrayList monitorOf;

  /** By vector, its state while it has had only one; then the complement of its row's number. */
  private final IntArrayList first = new IntArrayList(64);

  /**
   * A row is its used length, then two words a state: its monitor's {@link Subsumption#stamped}
   * summary, and the {@link Subsumption#marked} summary above the state's number. Scanning one thus
   * reads little but the row itself.
   */
  private long[][] rows = new long[4][];

  private int rowCount;
  private long words;
  private final BitSet covered = new BitSet();

  /** Takes the list that gives each state's monitor; the caller appends to it. */
  Antichains(Subsumption subsumption, IntArrayList monitorOf) {
    this.subsumption = subsumption;
    this.monitorOf = monitorOf;
  }

  /** Adds a state unless a known one covers it, and drops those that it covers. */
  boolean add(int vector, int monitor, int state) {
    if (vector == first.size()) {
      first.add(state);
      return true;
    }
    int only = first.get(vector);
    if (only >= 0) {
      if (subsumption.covers(monitorOf.get(only), monitor)) {
        return false;
      }
      if (rowCount == rows.length) {
        rows = Arrays.copyOf(rows, 2 * rowCount);
      }
      first.set(vector, ~rowCount);
      rows[rowCount] = new long[] {1, 0, 0, 0, 0};
      words += 7;
      append(rowCount++, monitorOf.get(only), only);
    }
    int row = ~first.get(vector);
    if (isCoveredIn(rows[row], monitor)) {
      return false;
    }
    dropCovered(rows[row], monitor);
    append(row, monitor, state);
    return true;
  }

  private boolean isCoveredIn(long[] row, int monitor) {
    long unstamped = ~subsumption.stamped(monitor);
    long marked = subsumption.marked(monitor);
    for (int i = (int) row[0] - 2; i > 0; i -= 2) {
      if (((row[i] & unstamped) | (marked & ~row[i + 1])) == 0
          && subsumption.covers(monitorOf.get((int) row[i + 1]), monitor)) {
        return true;
      }
    }
    return false;
  }

  private void dropCovered(long[] row, int monitor) {
    long stamped = subsumption.stamped(monitor);
    long unmarked = ~subsumption.marked(monitor) & Subsumption.MARK_BITS;
    int used = 1;
    for (int i = 1; i < row[0]; i += 2) {
      int state = (int) row[i + 1];
      if (((stamped & ~row[i]) | (row[i + 1] & unmarked)) == 0
          && subsumption.covers(monitor, monitorOf.get(state))) {
        covered.set(state);
      } else {
        row[used++] = row[i];
        row[used++] = row[i + 1];
      }
    }
    row[0] = used;
  }

  private void append(int number, int monitor, int state) {
    long[] row = rows[number];
    int used = (int) row[0];
    if (used == row.length) {
      row = Arrays.copyOf(row, used + 2 * (1 + used / 4));
      rows[number] = row;
      words += row.length - used;
    }
    row[used] = subsumption.stamped(monitor);
    row[used + 1] = subsumption.marked(monitor) | state;
    row[0] = used + 2L;
  }

  /** Whether a later state covers this one, so that it need not be expanded. */
  boolean isCovered(int state) {
    return covered.get(state);
  }

  long bytes() {
    return 4L * first.buffer.length + 4L * rows.length + 8 * words + subsumption.bytes();
  }
}
