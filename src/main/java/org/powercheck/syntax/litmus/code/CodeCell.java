package org.powercheck.syntax.litmus.code;

import org.powercheck.syntax.ppc.WrittenInstruction;

/**
 * A cell of the code table that holds an instruction.
 *
 * @param labels the offset of the first label in the cell, or else of the instruction
 * @param row the index of its row in {@link CodeTable#rows()}
 */
public record CodeCell(int labels, WrittenInstruction instruction, int row) {
  public int start() {
    return instruction.start();
  }

  public int end() {
    return instruction.end();
  }
}
