package org.powercheck.explicit.table;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * Numbers vectors of small non-negative ints from 0, ignoring trailing zeros. It keeps them seven
 * bits to a byte in one arena, since there are millions of them.
 */
public final class PackedSet {
  /** Growth stops well before an array's greatest length. */
  private static final int MAX_ARENA = 1 << 30;

  private static final int MAX_SIZE = 1 << 28;

  private final ByteArrayList arena = new ByteArrayList(512);
  private final IntArrayList offsets = new IntArrayList(64);

  private final HashIndex index = new HashIndex(128);
  private byte[] scratch = new byte[0];

  public PackedSet() {
    offsets.add(0);
  }

  int size() {
    return offsets.size() - 1;
  }

  public boolean isFull() {
    return arena.size() > MAX_ARENA || size() > MAX_SIZE;
  }

  /** Returns the vector's number, which equals the former {@link #size} if the vector is new. */
  public int intern(int[] values) {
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
      mixed = HashIndex.mix(mixed, value);
      for (; value >= 0x80; value >>>= 7) {
        scratch[length++] = (byte) (value | 0x80);
      }
      scratch[length++] = (byte) value;
    }
    int hash = HashIndex.finish(mixed);
    for (int id = index.first(hash); id >= 0; id = index.next(hash)) {
      if (Arrays.equals(
          arena.buffer, offsets.buffer[id], offsets.buffer[id + 1], scratch, 0, length)) {
        return id;
      }
    }
    index.add(hash, size());
    arena.add(scratch, 0, length);
    offsets.add(arena.size());
    return size() - 1;
  }

  /** Fills an array, which must be long enough, with a vector. */
  public void read(int id, int[] into) {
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

  public long bytes() {
    return arena.buffer.length + 4L * offsets.buffer.length + index.bytes();
  }
}
