package org.powercheck.explicit.table;

import java.util.Arrays;

/** Numbers tuples of ints, ignoring trailing zeros. The all-zero tuple is number 0. */
public final class Tuples {
  private int[][] tuples = new int[16][];
  private final HashIndex index = new HashIndex(32);
  private int size;
  private long ints;

  public Tuples() {
    tuples[size++] = new int[0];
  }

  /** Returns the number of the tuple in the first {@code length} places, which are copied. */
  public int intern(int[] values, int length) {
    int used = length;
    while (used > 0 && values[used - 1] == 0) {
      used--;
    }
    if (used == 0) {
      return 0;
    }
    long mixed = 0;
    for (int i = 0; i < used; i++) {
      mixed = HashIndex.mix(mixed, values[i]);
    }
    int hash = HashIndex.finish(mixed);
    for (int id = index.first(hash); id >= 0; id = index.next(hash)) {
      if (holds(tuples[id], values, used)) {
        return id;
      }
    }
    if (size == tuples.length) {
      tuples = Arrays.copyOf(tuples, 2 * size);
    }
    tuples[size] = Arrays.copyOf(values, used);
    index.add(hash, size);
    ints += used;
    return size++;
  }

  private static boolean holds(int[] tuple, int[] values, int length) {
    if (tuple.length != length) {
      return false;
    }
    int difference = 0;
    for (int i = 0; i < length; i++) {
      difference |= tuple[i] ^ values[i];
    }
    return difference == 0;
  }

  /** Returns a tuple without its trailing zeros. The caller must not change it. */
  public int[] get(int id) {
    return tuples[id];
  }

  /** Fills the first {@code length} places with a tuple. */
  public void read(int id, int[] into, int length) {
    int[] tuple = tuples[id];
    System.arraycopy(tuple, 0, into, 0, tuple.length);
    Arrays.fill(into, tuple.length, length, 0);
  }

  /** Returns a place of a tuple from {@link #get}. */
  public static int at(int[] tuple, int index) {
    return index < tuple.length ? tuple[index] : 0;
  }

  /** Returns the long in two places of a tuple from {@link #get}. */
  public static long longAt(int[] tuple, int index) {
    return Integer.toUnsignedLong(at(tuple, index)) | (long) at(tuple, index + 1) << 32;
  }

  public static void putLong(int[] tuple, int index, long value) {
    tuple[index] = (int) value;
    tuple[index + 1] = (int) (value >>> 32);
  }

  public long bytes() {
    return 4 * ints + 20L * size + 4L * tuples.length + index.bytes();
  }
}
