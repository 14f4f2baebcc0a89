package org.powercheck.syntax.ppc;

import static org.powercheck.program.BinaryOp.AND;
import static org.powercheck.program.BinaryOp.OR;
import static org.powercheck.program.BinaryOp.XOR;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.not;

import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;

/** Operations on single bits of the condition register. */
enum ConditionLogic implements Mnemonic {
  CRAND,
  CROR,
  CRXOR,
  CRNAND,
  CRNOR,
  CREQV,
  CRANDC,
  CRORC,
  CRMOVE,
  CRNOT,
  CRSET,
  CRCLR;

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    ConditionRegister cr = out.conditions();
    int target = in.conditionBit();
    // The short forms repeat an operand: crclr b is crxor b,b,b, and crnot a,b is crnor a,b,b.
    boolean nullary = this == CRSET || this == CRCLR;
    Expr a = cr.bit(nullary ? target : in.conditionBit());
    Expr b = nullary || this == CRMOVE || this == CRNOT ? a : cr.bit(in.conditionBit());
    cr.setBit(
        target,
        switch (this) {
          case CRAND -> apply(AND, a, b);
          case CROR, CRMOVE -> apply(OR, a, b);
          case CRXOR, CRCLR -> apply(XOR, a, b);
          case CRNAND -> not(apply(AND, a, b));
          case CRNOR, CRNOT -> not(apply(OR, a, b));
          case CREQV, CRSET -> not(apply(XOR, a, b));
          case CRANDC -> apply(AND, a, not(b));
          case CRORC -> apply(OR, a, not(b));
        });
  }
}
