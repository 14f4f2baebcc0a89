package org.powercheck.syntax.ppc;

import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;

/** Compares. In the names, L is unsigned, W a word, D a doubleword and I an immediate. */
enum Comparison implements Mnemonic {
  CMPW,
  CMPWI,
  CMPLW,
  CMPLWI,
  CMPD,
  CMPDI,
  CMPLD,
  CMPLDI,
  CMP,
  CMPI,
  CMPL,
  CMPLI;

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    boolean unsigned = name().contains("L");
    boolean sized = name().contains("W") || name().contains("D");
    int field = in.optionalField(2);
    boolean word = sized ? name().contains("W") : in.remaining() <= 2 || in.below(2) == 0;
    Expr left = in.register();
    Expr right = name().endsWith("I") ? Exprs.constant(in.immediate()) : in.register();
    if (word) {
      left = unsigned ? Exprs.unsignedWord(left) : Exprs.signedWord(left);
      right = unsigned ? Exprs.unsignedWord(right) : Exprs.signedWord(right);
    }
    out.conditions().compare(field, unsigned ? BinaryOp.LESS_UNSIGNED : BinaryOp.LESS, left, right);
  }
}
