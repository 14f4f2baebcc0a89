package org.powercheck.syntax.litmus;

import org.powercheck.syntax.SyntaxException;

/** The meaning of an instruction's name. */
interface Mnemonic {
  /** Takes the instruction's operands, in order, and emits what the instruction does. */
  void emit(Operands operands, Assembler out) throws SyntaxException;
}
