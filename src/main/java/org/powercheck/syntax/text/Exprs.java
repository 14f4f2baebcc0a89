package org.powercheck.syntax.text;

import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;

/** Builds expressions, and simplifies them only in ways that drop no register. */
public final class Exprs {
  public static final Expr ZERO = constant(0);
  public static final Expr ONE = constant(1);

  private Exprs() {}

  public static Expr constant(long value) {
    return new Expr.Const(value);
  }

  public static Expr apply(UnaryOp op, Expr operand) {
    return operand instanceof Expr.Const known
        ? constant(op.apply(known.value()))
        : new Expr.Unary(op, operand);
  }

  public static Expr apply(BinaryOp op, Expr left, Expr right) {
    if (right instanceof Expr.Const b) {
      if (left instanceof Expr.Const a) {
        return constant(op.apply(a.value(), b.value()));
      }
      if (isRightIdentity(op, b.value())) {
        return left;
      }
    }
    boolean leftIdentity =
        (op == BinaryOp.ADD || op == BinaryOp.OR) && left instanceof Expr.Const a && a.value() == 0;
    return leftIdentity ? right : new Expr.Binary(op, left, right);
  }

  public static Expr apply(BinaryOp op, Expr left, long right) {
    return apply(op, left, constant(right));
  }

  /** Returns the low 32 bits as a signed number. */
  public static Expr signedWord(Expr value) {
    return apply(UnaryOp.SIGN_EXTEND_32, value);
  }

  /** Returns the low 32 bits as an unsigned number. */
  public static Expr unsignedWord(Expr value) {
    return apply(BinaryOp.AND, value, 0xffff_ffffL);
  }

  /** Returns 1 where the value is 0, else 0. */
  public static Expr not(Expr value) {
    return apply(UnaryOp.NOT, value);
  }

  /** Returns the value with every bit flipped. */
  public static Expr complement(Expr value) {
    return apply(UnaryOp.COMPLEMENT, value);
  }

  private static boolean isRightIdentity(BinaryOp op, long value) {
    return switch (op) {
      case ADD, SUBTRACT, OR, XOR, SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED, ROTATE_LEFT ->
          value == 0;
      case AND -> value == -1;
      default -> false;
    };
  }
}
