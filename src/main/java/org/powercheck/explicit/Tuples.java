package org.powercheck.explicit;

import java.util.Arrays;

/** Numbers tuples of ints, ignoring trailing zeros. The all-zero tuple is number 0. */
final class Tuples {
  private int[][] tuples = new int[16][];
  private int[] slots = new int[32];
  private int size;
  private long ints;

  Tuples() {
    tuples[size++] = new int[0];
  }

  /** Returns the number of the tuple in the first {@code length} places, which are copied. */
  int intern(int[] values, int length) {
    int used = length;
    while (used > 0 && values[used - 1] == 0) {
      used--;
    }
    if (used == 0) {
      return 0;
    }
    int slot = slotOf(values, used);
    if (slots[slot] != 0) {
      return slots[slot];
    }
    if (size == tuples.length) {
      tuples = Arrays.copyOf(tuples, 2 * size);
      slots = new int[4 * size];
      for (int id = 1; id < size; id++) {
        slots[slotOf(tuples[id], tuples[id].length)] = id;
      }
      slot = slotOf(values, used);
    }
    tuples[size] = Arrays.copyOf(values, used);
    slots[slot] = size;
    ints += used;
    return size++;
  }

  private int slotOf(int[] values, int length) {
    int hash = 0;
    for (int i = 0; i < length; i++) {
      hash = (hash + values[i] + 1) * 0x9e3779b1;
    }
    int mask = slots.length - 1;
    int slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] != 0) {
      int[] other = tuples[slots[slot]];
      if (Arrays.equals(other, 0, other.length, values, 0, length)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Returns a tuple without its trailing zeros. The caller must not change it. */
  int[] get(int id) {
    return tuples[id];
  }

  /** Fills the first {@code length} places with a tuple. */
  void read(int id, int[] into, int length) {
    int[] tuple = tuples[id];
    System.arraycopy(tuple, 0, into, 0, tuple.length);
    Arrays.fill(into, tuple.length, length, 0);
  }

  /** Returns a place of a tuple from {@link #get}. */
  static int at(int[] tuple, int index) {
    return index < tuple.length ? tuple[index] : 0;
  }

  /** Returns the long in two places of a tuple from {@link #get}. */
  static long longAt(int[] tuple, int index) {
    return Integer.toUnsignedLong(at(tuple, index)) | (long) at(tuple, index + 1) << 32;
  }

  static void putLong(int[] tuple, int index, long value) {
    tuple[index] = (int) value;
    tuple[index + 1] = (int) (value >>> 32);
  }

  long bytes() {
    return 4 * ints + 20L * size + 4L * tuples.length + 4L * slots.length;
  }
}
