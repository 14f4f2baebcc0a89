package org.powercheck.explicit.sc;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.analysis.Footprint;

/** Numbers the locations that a search meets, and each one's values; 0 is the initial value. */
public final class Cells {
  /** The set of all cells. In a set, the top bit stands for every cell that has no bit. */
  public static final long ALL = -1;

  private static final int LAST_BIT = Long.SIZE - 1;

  private static final class Cell {
    final Location location;
    final LongArrayList values = new LongArrayList();
    final LongIntHashMap numbers = new LongIntHashMap();

    Cell(Location location) {
      this.location = location;
    }
  }

  private final Memory memory;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Location, Integer> numbers = new HashMap<>();
  private final Footprint used;
  private long values;
  private volatile int size;

  Cells(Memory memory) {
    this.memory = memory;
    used = new Footprint(memory);
  }

  /** Returns the smallest set that holds the cell. */
  public static long bit(int cell) {
    return 1L << Math.min(cell, LAST_BIT);
  }

  /** Returns the greatest set that holds no other cell. */
  static long exactly(int cell) {
    return cell < LAST_BIT ? bit(cell) : 0;
  }

  public int size() {
    return size;
  }

  int numberOf(Location location) {
    Integer known = numbers.putIfAbsent(location, cells.size());
    if (known != null) {
      return known;
    }
    cells.add(new Cell(location));
    size = cells.size();
    valueNumber(cells.size() - 1, memory.initial(location));
    return cells.size() - 1;
  }

  /**
   * Numbers a location that a run really accesses.
   *
   * @throws org.powercheck.program.UnsupportedProgramException if the model does not cover it
   */
  int use(Location location, SourceSpan source) {
    used.add(location, source);
    return numberOf(location);
  }

  /** Whether any two of the locations numbered so far clash. */
  public boolean anyClash() {
    List<Location> sorted = new ArrayList<>(numbers.keySet());
    sorted.sort(Comparator.comparingLong(Location::address));
    for (int i = 1; i < sorted.size(); i++) {
      if (sorted.get(i - 1).clashesWith(sorted.get(i))) {
        return true;
      }
    }
    return false;
  }

  public synchronized Location location(int cell) {
    return cells.get(cell).location;
  }

  int valueNumber(int cell, long value) {
    Cell entry = cells.get(cell);
    int number = entry.numbers.getOrDefault(value, entry.values.size());
    if (number == entry.values.size()) {
      entry.numbers.put(value, number);
      entry.values.add(value);
      values++;
    }
    return number;
  }

  public synchronized long value(int cell, int number) {
    return cells.get(cell).values.get(number);
  }

  long bytes() {
    return 500L * cells.size() + 40 * values;
  }
}
