package org.powercheck.program;

/**
 * The functions of two 64-bit values. Arithmetic wraps, comparisons give 0 or 1, a quotient or
 * remainder by 0 is 0, and a shift by 64 or more (unsigned) shifts every bit out.
 */
public enum BinaryOp {
  ADD,
  SUBTRACT,
  MULTIPLY,
  MULTIPLY_HIGH,
  MULTIPLY_HIGH_UNSIGNED,
  DIVIDE,
  DIVIDE_UNSIGNED,
  REMAINDER,
  REMAINDER_UNSIGNED,
  AND,
  OR,
  XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_RIGHT_UNSIGNED,
  ROTATE_LEFT,
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  LESS_UNSIGNED,
  LESS_OR_EQUAL_UNSIGNED;

  /** Applies the function. */
  public long apply(long a, long b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case MULTIPLY_HIGH -> Math.multiplyHigh(a, b);
      case MULTIPLY_HIGH_UNSIGNED -> Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
      case DIVIDE -> b == 0 ? 0 : a / b;
      case DIVIDE_UNSIGNED -> b == 0 ? 0 : Long.divideUnsigned(a, b);
      case REMAINDER -> b == 0 ? 0 : a % b;
      case REMAINDER_UNSIGNED -> b == 0 ? 0 : Long.remainderUnsigned(a, b);
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case SHIFT_LEFT -> shiftsAllOut(b) ? 0 : a << b;
      case SHIFT_RIGHT -> a >> (shiftsAllOut(b) ? 63 : b);
      case SHIFT_RIGHT_UNSIGNED -> shiftsAllOut(b) ? 0 : a >>> b;
      case ROTATE_LEFT -> Long.rotateLeft(a, (int) b);
      case EQUAL -> a == b ? 1 : 0;
      case NOT_EQUAL -> a != b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case LESS_UNSIGNED -> Long.compareUnsigned(a, b) < 0 ? 1 : 0;
      case LESS_OR_EQUAL_UNSIGNED -> Long.compareUnsigned(a, b) <= 0 ? 1 : 0;
    };
  }

  /** Whether {@code apply(v, v)} is the same for every {@code v}, as in {@code xor r,r}. */
  public boolean isConstantOnEqualOperands() {
    return switch (this) {
      case SUBTRACT, XOR, REMAINDER, REMAINDER_UNSIGNED, EQUAL, NOT_EQUAL -> true;
      case LESS, LESS_OR_EQUAL, LESS_UNSIGNED, LESS_OR_EQUAL_UNSIGNED -> true;
      default -> false;
    };
  }

  private static boolean shiftsAllOut(long amount) {
    return amount < 0 || amount >= Long.SIZE;
  }
}
