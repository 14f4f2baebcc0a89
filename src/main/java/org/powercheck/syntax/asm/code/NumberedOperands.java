package org.powercheck.syntax.asm.code;

import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.link.Executable;
import org.powercheck.syntax.ppc.Emitter;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.Token;

/** The operands of an instruction that only compiled code has, by their position. */
record NumberedOperands(Executable executable, Executable.Line line, Emitter out) {
  /** Returns an operand that is a number. */
  long number(int index) throws SyntaxException {
    return executable.valueOf(line, token(index));
  }

  /** Returns the number of a register, which may be written with a prefix such as {@code %vs}. */
  int registerNumber(int index, int limit) throws SyntaxException {
    String digits = token(index).text().replaceFirst("^%?(r|f|vs|v)", "");
    if (!digits.matches("\\d\\d?") || Integer.parseInt(digits) >= limit) {
      throw error("needs a register here, not " + token(index).quoted());
    }
    return Integer.parseInt(digits);
  }

  Expr.Reg general(int index) throws SyntaxException {
    return out.register("r" + registerNumber(index, Integer.SIZE));
  }

  /** Returns the address in the second and third operands: {@code 8(1)}, or {@code 0,9}. */
  Expr address() throws SyntaxException {
    boolean displaced = line.instruction().displaced();
    int base = displaced ? 2 : 1;
    return Exprs.apply(
        BinaryOp.ADD,
        registerNumber(base, Integer.SIZE) == 0 ? Exprs.ZERO : general(base),
        displaced ? Exprs.constant(number(1)) : general(2));
  }

  private Token token(int index) throws SyntaxException {
    if (index >= line.instruction().operands().size()) {
      throw error("needs another operand");
    }
    return line.instruction().operands().get(index);
  }

  private SyntaxException error(String cause) {
    Token mnemonic = line.instruction().mnemonic();
    return executable.source(line.inLibrary()).error(mnemonic, mnemonic.quoted() + " " + cause);
  }
}
