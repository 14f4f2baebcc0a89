package org.powercheck.fence.template;

import java.util.List;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.SourceSpan;

/**
 * Walks a thread of the input beside the same thread with fences added, which has the input's
 * instructions in the same order, and perhaps jumps that lead through a new fence.
 */
final class InputSpans {
  private final List<Instruction> input;
  private int position;

  InputSpans(List<Instruction> input) {
    this.input = input;
  }

  /**
   * Returns where the input has the next instruction; no line if it is new.
   *
   * @param rewritten whether it is a written fence, which may have been changed to another
   */
  SourceSpan next(Instruction instruction, boolean rewritten) {
    if (position < input.size()) {
      Command original = input.get(position).command();
      if (rewritten
          ? original instanceof Command.Fence
          : matches(original, instruction.command())) {
        return input.get(position++).source();
      }
    }
    return new SourceSpan(0, 0, instruction.source().text());
  }

  /** Kinds are compared, since an assertion's message may name its line. */
  private static boolean matches(Command original, Command edited) {
    return original.kind() == edited.kind();
  }
}
