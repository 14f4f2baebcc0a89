package org.powercheck.syntax.litmus;

import org.powercheck.syntax.ppc.WrittenInstruction;

/**
 * A cell of the code table that holds an instruction.
 *
 * @param labels the offset of the first label in the cell, or else of the instruction
 * @param row the index of its row in {@link CodeTable#rows()}
 */
record CodeCell(int labels, WrittenInstruction instruction, int row) {
  int start() {
    return instruction.start();
  }

  int end() {
    return instruction.end();
  }
}
