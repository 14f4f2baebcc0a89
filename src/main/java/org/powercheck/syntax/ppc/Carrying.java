package org.powercheck.syntax.ppc;

import static org.powercheck.program.BinaryOp.ADD;
import static org.powercheck.program.BinaryOp.AND;
import static org.powercheck.program.BinaryOp.LESS;
import static org.powercheck.program.BinaryOp.LESS_OR_EQUAL_UNSIGNED;
import static org.powercheck.program.BinaryOp.LESS_UNSIGNED;
import static org.powercheck.program.BinaryOp.NOT_EQUAL;
import static org.powercheck.program.BinaryOp.SHIFT_LEFT;
import static org.powercheck.program.BinaryOp.SHIFT_RIGHT;
import static org.powercheck.program.BinaryOp.SUBTRACT;
import static org.powercheck.syntax.text.Exprs.ZERO;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.complement;
import static org.powercheck.syntax.text.Exprs.constant;
import static org.powercheck.syntax.text.Exprs.signedWord;

import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;

/** The instructions that set the carry. They set it first, since the target may be a source. */
enum Carrying implements Calculation.Function {
  ADDC,
  ADDIC,
  SUBIC,
  SUBC,
  SUBFC,
  SUBFIC,
  ADDE,
  ADDZE,
  ADDME,
  SUBFE,
  SUBFZE,
  SUBFME,
  SRAW,
  SRAWI,
  SRAD,
  SRADI;

  @Override
  public boolean hasForm(boolean recorded) {
    return this != SUBFIC || !recorded;
  }

  @Override
  public Expr value(Expr target, Operands in, Translator out) throws SyntaxException {
    Expr a = in.register();
    return switch (this) {
      case ADDC -> add(a, in.register(), out);
      case ADDIC -> add(a, constant(in.immediate()), out);
      case SUBIC -> add(a, constant(-in.immediate()), out);
      case SUBC -> subtract(a, in.register(), out);
      case SUBFC -> subtract(in.register(), a, out);
      case SUBFIC -> subtract(constant(in.immediate()), a, out);
      case ADDE -> addExtended(a, in.register(), out);
      case ADDZE -> addExtended(a, ZERO, out);
      case ADDME -> addExtended(a, constant(-1), out);
      case SUBFE -> addExtended(complement(a), in.register(), out);
      case SUBFZE -> addExtended(complement(a), ZERO, out);
      case SUBFME -> addExtended(complement(a), constant(-1), out);
      case SRAW -> shift(signedWord(a), Rotation.amount(in, Integer.SIZE), out);
      case SRAWI -> shift(signedWord(a), constant(in.below(Integer.SIZE)), out);
      case SRAD -> shift(a, Rotation.amount(in, Long.SIZE), out);
      case SRADI -> shift(a, constant(in.below(Long.SIZE)), out);
    };
  }

  private static Expr add(Expr a, Expr b, Translator out) {
    Expr sum = apply(ADD, a, b);
    out.setCarry(apply(LESS_UNSIGNED, sum, a));
    return sum;
  }

  private static Expr subtract(Expr minuend, Expr subtrahend, Translator out) {
    out.setCarry(apply(LESS_OR_EQUAL_UNSIGNED, subtrahend, minuend));
    return apply(SUBTRACT, minuend, subtrahend);
  }

  private static Expr addExtended(Expr a, Expr b, Translator out) {
    Expr.Reg sum = out.scratch();
    out.assign(sum, apply(ADD, apply(ADD, a, b), out.carry()));
    out.setCarry(
        new Expr.Select(
            out.carry(), apply(LESS_OR_EQUAL_UNSIGNED, sum, a), apply(LESS_UNSIGNED, sum, a)));
    return sum;
  }

  /** The carry says that a negative number lost a one. */
  private static Expr shift(Expr value, Expr amount, Translator out) {
    Expr shifted = apply(SHIFT_RIGHT, value, amount);
    Expr inexact = apply(NOT_EQUAL, apply(SHIFT_LEFT, shifted, amount), value);
    out.setCarry(apply(AND, apply(LESS, value, 0), inexact));
    return shifted;
  }
}
