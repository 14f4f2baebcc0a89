package org.powercheck.syntax.ppc;

import org.powercheck.syntax.SyntaxException;

/** The meaning of an instruction's name. */
interface Mnemonic {
  /** Takes the instruction's operands, in order, and emits what the instruction does. */
  void emit(Operands operands, Translator out) throws SyntaxException;
}
