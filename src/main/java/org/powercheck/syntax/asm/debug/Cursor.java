package org.powercheck.syntax.asm.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads DWARF's numbers and strings. Outside its bytes it reads zeros, which end every list. */
final class Cursor {
  private final byte[] bytes;
  private int position;

  Cursor(byte[] bytes, long start) {
    this.bytes = bytes;
    position = start < 0 || start > bytes.length ? bytes.length : (int) start;
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return position >= bytes.length;
  }

  int peek() {
    return atEnd() ? 0 : bytes[position] & 0xff;
  }

  int next() {
    return atEnd() ? 0 : bytes[position++] & 0xff;
  }

  long fixed(int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (long) next() << (Byte.SIZE * i);
    }
    return value;
  }

  long unsigned() {
    long value = 0;
    for (int shift = 0, part = 0x80; part >= 0x80; shift += 7) {
      part = next();
      value |= (long) (part & 0x7f) << shift;
    }
    return value;
  }

  long signed() {
    int start = position;
    long value = unsigned();
    int unused = Math.max(0, Long.SIZE - 7 * (position - start));
    return (value << unused) >> unused;
  }

  String string() {
    int start = position;
    while (!atEnd() && bytes[position] != 0) {
      position++;
    }
    String text = new String(bytes, start, position - start, UTF_8);
    next();
    return text;
  }

  byte[] block(long length) {
    byte[] block = new byte[(int) Math.max(0, Math.min(length, bytes.length - position))];
    System.arraycopy(bytes, position, block, 0, block.length);
    position += block.length;
    return block;
  }
}
