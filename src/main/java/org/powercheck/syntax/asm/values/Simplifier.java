package org.powercheck.syntax.asm.values;

import static org.powercheck.program.BinaryOp.ADD;
import static org.powercheck.program.BinaryOp.AND;
import static org.powercheck.program.BinaryOp.EQUAL;
import static org.powercheck.program.BinaryOp.LESS;
import static org.powercheck.program.BinaryOp.LESS_OR_EQUAL;
import static org.powercheck.program.BinaryOp.LESS_OR_EQUAL_UNSIGNED;
import static org.powercheck.program.BinaryOp.LESS_UNSIGNED;
import static org.powercheck.program.BinaryOp.NOT_EQUAL;
import static org.powercheck.program.BinaryOp.OR;
import static org.powercheck.program.BinaryOp.ROTATE_LEFT;
import static org.powercheck.program.BinaryOp.SHIFT_LEFT;
import static org.powercheck.program.BinaryOp.SHIFT_RIGHT_UNSIGNED;
import static org.powercheck.program.BinaryOp.XOR;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.constant;

import java.util.OptionalLong;
import java.util.function.IntToLongFunction;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.text.Exprs;

/**
 * Shortens expressions. The result mentions exactly the registers that the original does, so it has
 * the same dependencies: whichever a rule drops is put back as {@code + (r ^ r)}.
 */
public final class Simplifier {
  private static final long WORD = 0xffff_ffffL;

  private final IntToLongFunction possibleBits;

  /** Takes, for each register, the bits that may be set in it. */
  public Simplifier(IntToLongFunction possibleBits) {
    this.possibleBits = possibleBits;
  }

  /** Returns an expression of the same value. */
  public Expr value(Expr expr) {
    return Commands.dependingOn(simplify(expr), expr.registers());
  }

  /** Returns an expression that is 0 in the same cases. */
  public Expr condition(Expr expr) {
    return Commands.dependingOn(truth(simplify(expr)), expr.registers());
  }

  /** Returns the value of an expression if that plainly does not depend on its registers. */
  public OptionalLong constantOf(Expr expr) {
    return simplify(expr) instanceof Expr.Const known
        ? OptionalLong.of(known.value())
        : OptionalLong.empty();
  }

  /** Writes a rotation under a mask as the shift that it stands for, where it stands for one. */
  public static Expr withoutRotations(Expr original) {
    Expr expr = Commands.mapOperands(original, Simplifier::withoutRotations);
    if (!(expr instanceof Expr.Binary masked
        && masked.op() == AND
        && masked.right() instanceof Expr.Const mask
        && masked.left() instanceof Expr.Binary rotated
        && rotated.op() == ROTATE_LEFT
        && rotated.right() instanceof Expr.Const amount)) {
      return expr;
    }
    Expr source = rotated.left();
    int size = Long.SIZE;
    if (source instanceof Expr.Binary twice
        && twice.right() instanceof Expr.Binary low
        && twice.equals(apply(OR, apply(SHIFT_LEFT, low.left(), Integer.SIZE), low))
        && low.equals(Exprs.unsignedWord(low.left()))
        && mask.value() >>> Integer.SIZE == 0) {
      source = low;
      size = Integer.SIZE;
    }
    int shift = Math.floorMod(amount.value(), size);
    long wrapped = (1L << shift) - 1;
    if ((mask.value() & wrapped) == 0) {
      return apply(AND, apply(SHIFT_LEFT, source, shift), mask);
    }
    return (mask.value() & ~wrapped) == 0
        ? apply(AND, apply(SHIFT_RIGHT_UNSIGNED, source, (long) size - shift), mask)
        : expr;
  }

  /** Returns the bits that may be set in an expression's value. */
  public long bits(Expr expr) {
    if (expr instanceof Expr.Const known) {
      return known.value();
    }
    if (expr instanceof Expr.Reg register) {
      return possibleBits.applyAsLong(register.index());
    }
    if (expr instanceof Expr.Select select) {
      return bits(select.ifTrue()) | bits(select.ifFalse());
    }
    if (!(expr instanceof Expr.Binary binary)) {
      return ((Expr.Unary) expr).op() == UnaryOp.NOT ? 1 : -1;
    }
    return switch (binary.op()) {
      case AND -> bits(binary.left()) & bits(binary.right());
      case OR, XOR -> bits(binary.left()) | bits(binary.right());
      case SHIFT_LEFT, SHIFT_RIGHT_UNSIGNED ->
          binary.right() instanceof Expr.Const amount
              ? binary.op().apply(bits(binary.left()), amount.value())
              : -1;
      default -> isComparison(binary.op()) ? 1 : -1;
    };
  }

  /** Whether an operation gives 0 or 1. */
  static boolean isComparison(BinaryOp op) {
    return switch (op) {
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, LESS_UNSIGNED, LESS_OR_EQUAL_UNSIGNED -> true;
      default -> false;
    };
  }

  private Expr simplify(Expr original) {
    Expr expr = Commands.mapOperands(original, this::simplify);
    if (expr instanceof Expr.Unary unary) {
      return unary(unary.op(), unary.operand());
    }
    if (expr instanceof Expr.Binary binary) {
      return binary(binary.op(), binary.left(), binary.right());
    }
    return expr instanceof Expr.Select select
        ? select(truth(select.condition()), select.ifTrue(), select.ifFalse())
        : expr;
  }

  private Expr unary(UnaryOp op, Expr operand) {
    if (op == UnaryOp.NOT) {
      return not(truth(operand));
    }
    if (op != UnaryOp.SIGN_EXTEND_32) {
      return apply(op, operand);
    }
    Expr word = lowBits(operand, WORD);
    return bits(operand) >>> (Integer.SIZE - 1) == 0 ? operand : apply(op, word);
  }

  /** Strips what changes none of the bits under a mask. */
  private static Expr lowBits(Expr expr, long mask) {
    if (expr instanceof Expr.Unary unary
        && unary.op() == UnaryOp.SIGN_EXTEND_32
        && (mask & ~WORD) == 0) {
      return lowBits(unary.operand(), mask);
    }
    if (expr instanceof Expr.Binary sum
        && (sum.op() == ADD || sum.op() == BinaryOp.SUBTRACT)
        && (mask & (mask + 1)) == 0) {
      Expr left = lowBits(sum.left(), mask);
      Expr right = lowBits(sum.right(), mask);
      return sum.op() != ADD && left.equals(right) ? Exprs.ZERO : apply(sum.op(), left, right);
    }
    return expr instanceof Expr.Binary binary
            && binary.op() == AND
            && binary.right() instanceof Expr.Const kept
            && (mask & ~kept.value()) == 0
        ? lowBits(binary.left(), mask)
        : expr;
  }

  private Expr binary(BinaryOp op, Expr left, Expr right) {
    if (op.isConstantOnEqualOperands() && left.equals(right)) {
      return constant(op.apply(0, 0));
    }
    if (right instanceof Expr.Const known) {
      return withConstant(op, left, known.value());
    }
    boolean commutes = op == ADD || op == AND || op == OR || op == XOR || op == EQUAL;
    if (left instanceof Expr.Const known && commutes) {
      return withConstant(op, right, known.value());
    }
    return (op == AND || op == OR) && left.equals(right) ? left : apply(op, left, right);
  }

  private Expr withConstant(BinaryOp op, Expr left, long right) {
    if (left instanceof Expr.Select select && hasConstantLeaves(select)) {
      return select(
          select.condition(),
          withConstant(op, select.ifTrue(), right),
          withConstant(op, select.ifFalse(), right));
    }
    if (right == 1
        && (op == BinaryOp.MULTIPLY || op == BinaryOp.DIVIDE || op == BinaryOp.DIVIDE_UNSIGNED)) {
      return left;
    }
    if (op == AND && !(left instanceof Expr.Const)) {
      Expr inner = lowBits(left, right);
      long possible = bits(inner);
      return (possible & right) == 0
          ? Exprs.ZERO
          : (possible & ~right) == 0 ? inner : apply(AND, inner, right);
    }
    if (op == ADD
        && left instanceof Expr.Binary sum
        && sum.op() == ADD
        && sum.right() instanceof Expr.Const first) {
      return apply(ADD, sum.left(), first.value() + right);
    }
    if (op == EQUAL
        && left instanceof Expr.Unary extended
        && extended.op() == UnaryOp.SIGN_EXTEND_32
        && right == (int) right) {
      return apply(EQUAL, withConstant(AND, extended.operand(), WORD), right & WORD);
    }
    if (op == EQUAL && (right == 0 || right == 1) && bits(left) == 1) {
      return right == 0 ? not(truth(left)) : left;
    }
    return apply(op, left, right);
  }

  private static boolean hasConstantLeaves(Expr expr) {
    return expr instanceof Expr.Select select
        ? hasConstantLeaves(select.ifTrue()) && hasConstantLeaves(select.ifFalse())
        : expr instanceof Expr.Const;
  }

  /** Takes a condition that is 0 or 1. */
  private static Expr select(Expr condition, Expr ifTrue, Expr ifFalse) {
    if (condition instanceof Expr.Const known) {
      return known.value() != 0 ? ifTrue : ifFalse;
    }
    if (ifTrue.equals(ifFalse)) {
      return ifTrue;
    }
    if (ifTrue.equals(Exprs.ONE) && ifFalse.equals(Exprs.ZERO)) {
      return condition;
    }
    if (ifTrue.equals(Exprs.ZERO) && ifFalse.equals(Exprs.ONE)) {
      return not(condition);
    }
    // The "less" and "greater" bits of a comparison, which first asks whether the two are equal.
    if (ifTrue.equals(Exprs.ZERO)
        && condition instanceof Expr.Binary equal
        && equal.op() == EQUAL
        && ifFalse instanceof Expr.Binary order) {
      boolean strict = order.op() == LESS || order.op() == LESS_UNSIGNED;
      if (strict && equal.equals(apply(EQUAL, order.left(), order.right()))) {
        return order;
      }
      boolean weak = order.op() == LESS_OR_EQUAL || order.op() == LESS_OR_EQUAL_UNSIGNED;
      if (weak && equal.equals(apply(EQUAL, order.right(), order.left()))) {
        return apply(
            order.op() == LESS_OR_EQUAL ? LESS : LESS_UNSIGNED, order.left(), order.right());
      }
    }
    return new Expr.Select(condition, ifTrue, ifFalse);
  }

  /** Returns 1 where a simplified expression is not 0, and else 0. */
  private static Expr truth(Expr expr) {
    if (expr instanceof Expr.Select select) {
      return select(select.condition(), truth(select.ifTrue()), truth(select.ifFalse()));
    }
    return expr instanceof Expr.Binary binary && isComparison(binary.op())
        ? expr
        : apply(NOT_EQUAL, expr, 0);
  }

  /** Negates what {@link #truth} returns. */
  private static Expr not(Expr truth) {
    if (truth instanceof Expr.Select select) {
      return new Expr.Select(select.condition(), not(select.ifTrue()), not(select.ifFalse()));
    }
    if (!(truth instanceof Expr.Binary test)) {
      return Exprs.not(truth);
    }
    return switch (test.op()) {
      case EQUAL -> apply(NOT_EQUAL, test.left(), test.right());
      case NOT_EQUAL -> apply(EQUAL, test.left(), test.right());
      case LESS -> apply(LESS_OR_EQUAL, test.right(), test.left());
      case LESS_OR_EQUAL -> apply(LESS, test.right(), test.left());
      case LESS_UNSIGNED -> apply(LESS_OR_EQUAL_UNSIGNED, test.right(), test.left());
      case LESS_OR_EQUAL_UNSIGNED -> apply(LESS_UNSIGNED, test.right(), test.left());
      default -> Exprs.not(truth);
    };
  }
}
