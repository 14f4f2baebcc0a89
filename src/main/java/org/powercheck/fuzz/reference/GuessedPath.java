package org.powercheck.fuzz.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;

/**
 * A path through one thread, with a guess at what each load reads and whether each {@code stwcx.}
 * succeeds. Only the machine can tell whether the guesses come true.
 *
 * @param registers their values at the end
 */
record GuessedPath(List<Step> steps, List<Long> registers, End end) {
  /** Why the path goes no further. */
  enum End {
    EXIT,
    /** It has just come back to the head of a loop. */
    ROUND,
    /** The next instruction has run as often as the bound allows. */
    CUT
  }

  /**
   * An instruction on a path.
   *
   * @param location where it reads or writes the value; nothing for a {@code stwcx.} that fails
   * @param value for an assertion, that of its condition
   */
  record Step(int id, Instruction instruction, @Nullable Location location, long value) {
    boolean stores() {
      return location != null && instruction.command() instanceof Command.Write;
    }

    boolean loads() {
      return instruction.command() instanceof Command.Load;
    }
  }

  /** A thread goes on after a failed assertion, and what it then stores may be the very cause. */
  boolean failsAssertion() {
    return steps.stream()
        .anyMatch(step -> step.instruction.command() instanceof Command.Assert && step.value == 0);
  }

  /** Returns the steps since the path was last in the control state that it ends in. */
  List<Step> lastRound() {
    int head = steps.get(steps.size() - 1).instruction.to();
    int start = steps.size() - 1;
    while (steps.get(start).instruction.from() != head) {
      start--;
    }
    return steps.subList(start, steps.size());
  }
}
