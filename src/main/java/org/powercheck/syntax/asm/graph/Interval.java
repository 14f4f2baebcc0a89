package org.powercheck.syntax.asm.graph;

import java.util.function.IntFunction;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;

/** The signed numbers from {@code low} to {@code high}. */
record Interval(long low, long high) {
  static final Interval ALL = new Interval(Long.MIN_VALUE, Long.MAX_VALUE);
  private static final Interval BOOLEAN = new Interval(0, 1);

  static Interval of(long value) {
    return new Interval(value, value);
  }

  boolean isPoint() {
    return low == high;
  }

  boolean excludesZero() {
    return low > 0 || high < 0;
  }

  /** Returns an interval that has every value of an expression. */
  static Interval evaluate(Expr expr, IntFunction<Interval> registers) {
    if (expr instanceof Expr.Const known) {
      return of(known.value());
    }
    if (expr instanceof Expr.Reg register) {
      return registers.apply(register.index());
    }
    if (expr instanceof Expr.Unary unary) {
      return evaluate(unary.operand(), registers).apply(unary.op());
    }
    if (expr instanceof Expr.Binary binary) {
      return binary.op().isConstantOnEqualOperands() && binary.left().equals(binary.right())
          ? of(binary.op().apply(0, 0))
          : evaluate(binary.left(), registers)
              .apply(binary.op(), evaluate(binary.right(), registers));
    }
    Expr.Select select = (Expr.Select) expr;
    Interval condition = evaluate(select.condition(), registers);
    Interval a = evaluate(select.ifTrue(), registers);
    Interval b = evaluate(select.ifFalse(), registers);
    if (condition.excludesZero() || condition.isPoint()) {
      return condition.excludesZero() ? a : b;
    }
    return new Interval(Math.min(a.low, b.low), Math.max(a.high, b.high));
  }

  private Interval apply(UnaryOp op) {
    boolean monotone =
        switch (op) {
          case NOT -> excludesZero();
          case COMPLEMENT -> true;
          case NEGATE -> low != Long.MIN_VALUE;
          case SIGN_EXTEND_8 -> agreesFromBit(Byte.SIZE - 1);
          case SIGN_EXTEND_16 -> agreesFromBit(Short.SIZE - 1);
          case SIGN_EXTEND_32 -> agreesFromBit(Integer.SIZE - 1);
          case LEADING_ZEROS -> hasOneSign();
          case BIT_COUNT -> false;
        };
    return monotone || isPoint() ? between(op.apply(low), op.apply(high)) : ALL;
  }

  private Interval apply(BinaryOp op, Interval other) {
    if (isPoint() && other.isPoint()) {
      return of(op.apply(low, other.low));
    }
    boolean signs = hasOneSign() && other.hasOneSign();
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY -> corners(op, other);
      case AND, OR, XOR -> bitwise(op, other);
      case SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED ->
          other.isPoint() && hasOneSign()
              ? between(op.apply(low, other.low), op.apply(high, other.low))
              : ALL;
      case SHIFT_LEFT ->
          other.isPoint() ? corners(BinaryOp.MULTIPLY, of(op.apply(1, other.low))) : ALL;
      case EQUAL, NOT_EQUAL -> high < other.low || other.high < low ? of(op.apply(0, 1)) : BOOLEAN;
      case LESS, LESS_OR_EQUAL -> between(op.apply(high, other.low), op.apply(low, other.high));
      case LESS_UNSIGNED, LESS_OR_EQUAL_UNSIGNED ->
          signs ? between(op.apply(high, other.low), op.apply(low, other.high)) : BOOLEAN;
      default -> ALL;
    };
  }

  private Interval corners(BinaryOp op, Interval other) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (long a : new long[] {low, high}) {
      for (long b : new long[] {other.low, other.high}) {
        long result = op.apply(a, b);
        boolean overflows =
            switch (op) {
              case ADD -> ((a ^ result) & (b ^ result)) < 0;
              case SUBTRACT -> ((a ^ b) & (a ^ result)) < 0;
              default -> Math.multiplyHigh(a, b) != result >> (Long.SIZE - 1);
            };
        if (overflows) {
          return ALL;
        }
        least = Math.min(least, result);
        most = Math.max(most, result);
      }
    }
    return new Interval(least, most);
  }

  private Interval bitwise(BinaryOp op, Interval other) {
    long mine = varyingBits();
    long theirs = other.varyingBits();
    if (op == BinaryOp.AND && other.isPoint() && (mine & ~other.low) == 0 && hasOneSign()) {
      return new Interval(low & other.low, high & other.low);
    }
    long surely =
        op == BinaryOp.XOR
            ? (low ^ other.low) & ~(mine | theirs)
            : op.apply(low & ~mine, other.low & ~theirs);
    long possibly =
        op == BinaryOp.XOR ? surely | mine | theirs : op.apply(low | mine, other.low | theirs);
    return (surely ^ possibly) < 0 ? ALL : new Interval(surely, possibly);
  }

  /** Returns the bits from the highest in which the ends differ downwards. */
  private long varyingBits() {
    return isPoint() ? 0 : -1L >>> Long.numberOfLeadingZeros(low ^ high);
  }

  private boolean agreesFromBit(int bit) {
    return low >> bit == high >> bit;
  }

  private boolean hasOneSign() {
    return agreesFromBit(Long.SIZE - 1);
  }

  private static Interval between(long a, long b) {
    return new Interval(Math.min(a, b), Math.max(a, b));
  }
}
