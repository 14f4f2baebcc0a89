package org.powercheck.syntax.asm.fence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.ThreadAutomaton;

/** Finds the accesses that can be a thread's last before one of its instructions. */
final class EarlierAccesses {
  private final List<List<Instruction>> entering = new ArrayList<>();

  EarlierAccesses(ThreadAutomaton thread) {
    for (int state = 0; state < thread.stateCount(); state++) {
      entering.add(new ArrayList<>());
    }
    thread.instructions().forEach(instruction -> entering.get(instruction.to()).add(instruction));
  }

  /** Returns them nearest first, and passes over those that the same text stands for. */
  List<Instruction> of(Instruction later) {
    List<Instruction> found = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(later.from()));
    while (!pending.isEmpty()) {
      for (Instruction earlier : entering.get(pending.remove())) {
        if (earlier.command() instanceof Command.Access
            && !earlier.source().written().equals(later.source().written())) {
          found.add(earlier);
        } else if (!seen.get(earlier.from())) {
          seen.set(earlier.from());
          pending.add(earlier.from());
        }
      }
    }
    return found;
  }
}
