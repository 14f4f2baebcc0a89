package org.powercheck.program;

/** An integer type: how the bits in a register or in memory are read as a number. */
public record ValueType(Width width, boolean signed) {
  /** Returns the number that a value of this type holds, given its low bits. */
  public long normalize(long bits) {
    int unused = Long.SIZE - width.bits();
    return signed ? (bits << unused) >> unused : width.truncate(bits);
  }
}
