package org.powercheck.syntax.ppc;

import static org.powercheck.program.BinaryOp.AND;
import static org.powercheck.program.BinaryOp.EQUAL;
import static org.powercheck.program.BinaryOp.OR;
import static org.powercheck.program.BinaryOp.SHIFT_LEFT;
import static org.powercheck.program.BinaryOp.SHIFT_RIGHT_UNSIGNED;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.constant;

import java.util.BitSet;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.text.Exprs;

/**
 * A thread's condition register. Bits are numbered as in the architecture: four a field, in the
 * order LT, GT, EQ, SO.
 *
 * <p>Each field is a register of its own, in which EQ is the lowest bit, so that the flag of a
 * store-conditional is already a field. A field in which some instruction sets a single bit is
 * <em>split</em> into four registers, since otherwise that bit would depend on its neighbours.
 */
final class ConditionRegister {
  static final int FIELDS = 8;
  static final int FIELD_BITS = 4;
  static final int LT = 0;
  static final int GT = 1;
  static final int EQ = 2;
  static final int SO = 3;

  private final Emitter out;
  private final BitSet split;
  private final BitSet toSplit;

  /** Splits the fields in {@code split}, and notes in {@code toSplit} those that need it. */
  ConditionRegister(Emitter out, BitSet split, BitSet toSplit) {
    this.out = out;
    this.split = split;
    this.toSplit = toSplit;
  }

  /** Returns an expression that is 0 exactly where the bit is clear. */
  Expr test(int bit) {
    int field = bit / FIELD_BITS;
    return split.get(field) ? bitRegister(bit) : apply(AND, field(field), 1L << shift(bit));
  }

  /** Returns a bit as 0 or 1. */
  Expr bit(int bit) {
    return split.get(bit / FIELD_BITS)
        ? test(bit)
        : apply(SHIFT_RIGHT_UNSIGNED, test(bit), shift(bit));
  }

  /** Sets a bit to a value that is 0 or 1. */
  void setBit(int bit, Expr value) {
    toSplit.set(bit / FIELD_BITS);
    assign(bitRegister(bit), value);
  }

  /** Sets a field to the outcome of a comparison in the order {@code less}. */
  void compare(int field, BinaryOp less, Expr left, Expr right) {
    Expr unequal = new Expr.Select(apply(less, left, right), only(LT), only(GT));
    assign(field(field), new Expr.Select(apply(EQUAL, left, right), only(EQ), unequal));
    written(field);
  }

  /** Returns a field's register. Whoever sets it must then call {@link #written}. */
  Expr.Reg field(int field) {
    return out.register("cr".concat(Integer.toString(field)));
  }

  /** Brings a split field's bits up to date with its register. */
  void written(int field) {
    for (int bit = 0; split.get(field) && bit < FIELD_BITS; bit++) {
      Expr value = apply(AND, apply(SHIFT_RIGHT_UNSIGNED, field(field), shift(bit)), 1);
      assign(bitRegister(FIELD_BITS * field + bit), value);
    }
  }

  /** Returns a field as the architecture lays it out, LT highest. */
  Expr read(int field) {
    Expr result = Exprs.ZERO;
    for (int bit = 0; bit < FIELD_BITS; bit++) {
      result = apply(OR, result, apply(SHIFT_LEFT, bit(FIELD_BITS * field + bit), SO - bit));
    }
    return result;
  }

  /** Sets a field from the low four bits of a value, LT highest. */
  void write(int field, Expr value) {
    Expr comparison = apply(AND, apply(SHIFT_RIGHT_UNSIGNED, value, 1), 7);
    assign(field(field), apply(OR, comparison, apply(SHIFT_LEFT, apply(AND, value, 1), SO)));
    written(field);
  }

  private void assign(Expr.Reg target, Expr value) {
    out.emit(new Command.Assign(target.index(), value));
  }

  private Expr.Reg bitRegister(int bit) {
    return out.register("cr" + bit / FIELD_BITS + "." + bit % FIELD_BITS);
  }

  private static Expr only(int bit) {
    return constant(1L << shift(bit));
  }

  private static int shift(int bit) {
    return Math.floorMod(EQ - bit, FIELD_BITS);
  }
}
