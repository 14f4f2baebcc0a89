package org.powercheck.program;

/** The functions of one 64-bit value. */
public enum UnaryOp {
  /** 1 for 0, else 0. */
  NOT,
  COMPLEMENT,
  NEGATE,
  SIGN_EXTEND_8,
  SIGN_EXTEND_16,
  SIGN_EXTEND_32,
  LEADING_ZEROS,
  BIT_COUNT;

  /** Applies the function. */
  public long apply(long value) {
    return switch (this) {
      case NOT -> value == 0 ? 1 : 0;
      case COMPLEMENT -> ~value;
      case NEGATE -> -value;
      case SIGN_EXTEND_8 -> (byte) value;
      case SIGN_EXTEND_16 -> (short) value;
      case SIGN_EXTEND_32 -> (int) value;
      case LEADING_ZEROS -> Long.numberOfLeadingZeros(value);
      case BIT_COUNT -> Long.bitCount(value);
    };
  }
}
