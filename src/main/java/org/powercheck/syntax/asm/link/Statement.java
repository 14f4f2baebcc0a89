package org.powercheck.syntax.asm.link;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.syntax.ppc.WrittenInstruction;
import org.powercheck.syntax.text.Token;

/**
 * A label, a directive or an instruction, as written.
 *
 * @param operands what stands between the commas, without spaces around it
 */
record Statement(Token name, boolean isLabel, List<Token> operands) {
  int end() {
    return operands.isEmpty() ? name.end() : operands.get(operands.size() - 1).end();
  }

  /** Returns the statement as an instruction, in which a last operand {@code 8(1)} is two. */
  WrittenInstruction instruction() {
    List<Token> split = new ArrayList<>(operands);
    boolean displaced = false;
    if (!operands.isEmpty()) {
      Token last = operands.get(operands.size() - 1);
      String text = last.text();
      int open = text.lastIndexOf('(');
      String before = text.substring(0, Math.max(open, 0)).stripTrailing();
      displaced =
          text.endsWith(")")
              && !before.isEmpty()
              && "+-*/(|&<>~^".indexOf(before.charAt(before.length() - 1)) < 0;
      if (displaced) {
        String base = text.substring(open + 1, text.length() - 1).strip();
        split.set(split.size() - 1, new Token(before, last.start()));
        split.add(new Token(base, last.start() + open + 1));
      } else if (text.endsWith("@tls")) {
        // The linker puts the thread pointer in place of this marker.
        String threadPointer = operands.get(0).text().startsWith("r") ? "r13" : "13";
        split.set(split.size() - 1, new Token(threadPointer, last.start()));
      }
    }
    return new WrittenInstruction(name, split, displaced, end());
  }
}
