package org.powercheck.explicit.relax;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.ThreadAutomaton;

/** What a thread may still use, from some control state on. */
final class LaterUses {
  private LaterUses() {}

  /** Whether some path gets to a {@code stwcx.} with no {@code lwarx} before it. */
  static boolean ofReservation(ThreadAutomaton thread, int state) {
    return reaches(
        thread,
        state,
        next -> next.command() instanceof Command.StoreConditional,
        next -> next.command() instanceof Command.Load load && load.reserve());
  }

  /** Whether some path reads a register before it sets it. */
  static boolean ofRegister(ThreadAutomaton thread, int state, int register) {
    return reaches(
        thread,
        state,
        next -> next.command().reads().get(register),
        next -> next.command().writes().orElse(-1) == register);
  }

  private static boolean reaches(
      ThreadAutomaton thread,
      int start,
      Predicate<Instruction> wanted,
      Predicate<Instruction> endsPath) {
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      for (int id : thread.outgoing(pending.pop())) {
        Instruction next = thread.instructions().get(id);
        if (wanted.test(next)) {
          return true;
        }
        if (!endsPath.test(next) && !seen.get(next.to())) {
          seen.set(next.to());
          pending.push(next.to());
        }
      }
    }
    return false;
  }
}
