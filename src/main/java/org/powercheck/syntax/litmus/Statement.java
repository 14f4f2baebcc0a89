package org.powercheck.syntax.litmus;

import java.util.List;
import org.powercheck.syntax.text.Token;

/**
 * One instruction of a thread's column, as written.
 *
 * @param labels the offset of the first label in its cell, or else of the mnemonic
 * @param operands the operands, of which {@code 4(r2)} is two
 * @param displaced whether the last operand is in parentheses
 * @param end the offset after the instruction
 * @param row the index of its row in {@link CodeTable#rows()}
 */
record Statement(
    int labels, Token mnemonic, List<Token> operands, boolean displaced, int end, int row) {
  Token lastOperand() {
    return operands.get(operands.size() - 1);
  }

  int start() {
    return mnemonic.start();
  }
}
