package org.powercheck.explicit;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * Numbers vectors of small non-negative ints from 0, ignoring trailing zeros. It keeps them seven
 * bits to a byte in one arena, since there are millions of them.
 */
final class PackedSet {
  /** Growth stops well before an array's greatest length. */
  private static final int MAX_ARENA = 1 << 30;

  private static final int MAX_SIZE = 1 << 28;

  private final ByteArrayList arena = new ByteArrayList(512);
  private final IntArrayList offsets = new IntArrayList(64);

  /** A vector's hash in the high half, so that probing rarely reads the arena; its number + 1. */
  private long[] slots = new long[128];

  private byte[] scratch = new byte[0];

  PackedSet() {
    offsets.add(0);
  }

  int size() {
    return offsets.size() - 1;
  }

  boolean isFull() {
    return arena.size() > MAX_ARENA || size() > MAX_SIZE;
  }

  /** Returns the vector's number, which equals the former {@link #size} if the vector is new. */
  int intern(int[] values) {
    int used = values.length;
    while (used > 0 && values[used - 1] == 0) {
      used--;
    }
    if (scratch.length < 5 * used) {
      scratch = new byte[5 * values.length];
    }
    int length = 0;
    long mixed = 0;
    for (int i = 0; i < used; i++) {
      int value = values[i];
      mixed = (mixed + value + 1) * 0x9e3779b97f4a7c15L;
      for (; value >= 0x80; value >>>= 7) {
        scratch[length++] = (byte) (value | 0x80);
      }
      scratch[length++] = (byte) value;
    }
    return find((int) (((mixed ^ (mixed >>> 32)) * 0x9e3779b97f4a7c15L) >>> 32), length);
  }

  private int find(int hash, int length) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int id = (int) slots[slot] - 1;
      if ((int) (slots[slot] >>> 32) == hash
          && Arrays.equals(
              arena.buffer, offsets.buffer[id], offsets.buffer[id + 1], scratch, 0, length)) {
        return id;
      }
    }
    arena.add(scratch, 0, length);
    offsets.add(arena.size());
    slots[slot] = (long) hash << 32 | size();
    if (size() > slots.length / 4 * 3) {
      grow();
    }
    return size() - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  /** Fills an array, which must be long enough, with a vector. */
  void read(int id, int[] into) {
    byte[] bytes = arena.buffer;
    int count = 0;
    int value = 0;
    int shift = 0;
    for (int i = offsets.buffer[id], end = offsets.buffer[id + 1]; i < end; i++) {
      value |= (bytes[i] & 0x7f) << shift;
      shift += 7;
      if (bytes[i] >= 0) {
        into[count++] = value;
        value = 0;
        shift = 0;
      }
    }
    Arrays.fill(into, count, into.length, 0);
  }

  long bytes() {
    return arena.buffer.length + 4L * offsets.buffer.length + 8L * slots.length;
  }
}
