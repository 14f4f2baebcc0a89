package org.powercheck.syntax.ppc;

import java.util.List;
import org.powercheck.syntax.text.Token;

/**
 * One instruction, split into its words.
 *
 * @param operands the operands, of which {@code 4(r2)} is two
 * @param displaced whether the last operand is in parentheses
 * @param end the offset after the instruction
 */
public record WrittenInstruction(Token mnemonic, List<Token> operands, boolean displaced, int end) {
  /** Returns the offset of the instruction. */
  public int start() {
    return mnemonic.start();
  }

  /** Returns the last operand, which must exist. */
  public Token lastOperand() {
    return operands.get(operands.size() - 1);
  }
}
