package org.powercheck.syntax.asm.memory;

import com.carrotsearch.hppc.LongLongHashMap;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.LongUnaryOperator;

/** The contents of memory, little-endian, kept only where something was written. */
public final class Bytes {
  /** What fills a new stack frame or {@code malloc} block: no valid address, and not 0. */
  public static final long GARBAGE = 0xe0e0_e0e0_e0e0_e0e0L;

  private final LongLongHashMap words;
  private final LongUnaryOperator unwritten;

  /** Makes a memory that holds 0 everywhere. */
  public Bytes() {
    words = new LongLongHashMap();
    unwritten = address -> 0;
  }

  /** Copies a memory, and takes each aligned word that it has not written from a function. */
  Bytes(Bytes original, LongUnaryOperator unwritten) {
    words = original.words.clone();
    this.unwritten = unwritten;
  }

  /** Returns from 1 to 8 bytes, extended with zeros. */
  public long read(long address, int size) {
    int skipped = (int) (address & 7);
    long value = word(address - skipped) >>> (Byte.SIZE * skipped);
    if (skipped + size > Long.BYTES) {
      value |= word(address - skipped + Long.BYTES) << (Long.SIZE - Byte.SIZE * skipped);
    }
    return value & mask(size);
  }

  /** Writes the low 1 to 8 bytes of a value. */
  public void write(long address, int size, long value) {
    int skipped = (int) (address & 7);
    long start = address - skipped;
    long field = mask(size) << (Byte.SIZE * skipped);
    words.put(start, (word(start) & ~field) | ((value << (Byte.SIZE * skipped)) & field));
    int done = Long.BYTES - skipped;
    if (size > done) {
      write(start + Long.BYTES, size - done, value >>> (Byte.SIZE * done));
    }
  }

  /** Returns the C string at an address, cut off after {@code longest} bytes. */
  public String string(long address, int longest) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (text.size() < longest && read(address + text.size(), 1) != 0) {
      text.write((int) read(address + text.size(), 1));
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  /** Returns a number whose low {@code size} bytes are all ones. */
  public static long mask(int size) {
    return -1L >>> (Long.SIZE - Byte.SIZE * size);
  }

  private long word(long address) {
    int index = words.indexOf(address);
    return words.indexExists(index) ? words.indexGet(index) : unwritten.applyAsLong(address);
  }
}
