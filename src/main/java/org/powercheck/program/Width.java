package org.powercheck.program;

/** How much memory an access covers. A store truncates its value; a load extends it with zeros. */
public enum Width {
  BYTE(1, 8),
  HALF(2, 16),
  WORD(4, 32),
  DOUBLE(8, 64),
  /** The paper's memory: one address holds a whole 64-bit value. */
  CELL(1, 64);

  private final int span;
  private final int bits;

  Width(int span, int bits) {
    this.span = span;
    this.bits = bits;
  }

  /** Returns the number of consecutive addresses covered. */
  public int span() {
    return span;
  }

  /** Returns the number of bits held. */
  public int bits() {
    return bits;
  }

  /** Returns the low {@link #bits()} of a value. */
  public long truncate(long value) {
    return value & (-1L >>> (Long.SIZE - bits));
  }
}
