package org.powercheck.syntax.ppc;

import org.powercheck.syntax.SyntaxException;

/** The hints and remarks that neither order nor compute anything. */
enum Hint implements Mnemonic {
  NOP,
  YIELD,
  COM,
  DCBT,
  DCBTST,
  DCBF,
  DCBST;

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    switch (this) {
      case NOP, YIELD -> {}
      case COM -> in.token("a remark in quotes");
      case DCBT, DCBTST, DCBF, DCBST -> {
        in.registerOrZero();
        in.register();
        in.skipOptional(32);
      }
    }
  }
}
