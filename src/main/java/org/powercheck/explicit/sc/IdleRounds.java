package org.powercheck.explicit.sc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.program.Command;
import org.powercheck.program.Observable;

/**
 * Recognises one thread's idle rounds by their instructions alone. Such a round leads from a
 * control state back to it, stores nothing, and sets no register or reservation that is used
 * afterwards. Deleting it from a computation changes no value and adds no dependency.
 */
final class IdleRounds {
  private final ThreadCode code;

  /**
   * By control state, the registers on which an access, branch, assertion or final state may
   * depend.
   */
  private final BitSet[] used;

  IdleRounds(int thread, ThreadCode code, List<Observable> observed) {
    this.code = code;
    used = new BitSet[code.automaton.stateCount()];
    Arrays.setAll(used, state -> new BitSet());
    for (Observable observable : observed) {
      if (observable instanceof Observable.OfRegister register && register.thread() == thread) {
        code.automaton.exits().forEach(exit -> used[exit].set(register.register()));
      }
    }
    BackwardDataflow.untilStable(code.ops(), used.length, this::transfer);
  }

  private boolean transfer(Op op) {
    BitSet before = (BitSet) used[op.instruction().to()].clone();
    boolean matters = op.command().kind() != Command.Kind.ASSIGN || before.get(op.target());
    if (op.target() >= 0) {
      before.clear(op.target());
    }
    if (matters) {
      before.or(op.command().reads());
    }
    return BackwardDataflow.addAll(used[op.instruction().from()], before);
  }

  /** Takes a load and what follows it, in which any {@code stwcx.} has failed. */
  boolean isIdle(List<Op> path) {
    int head = path.get(0).instruction().from();
    if (path.get(path.size() - 1).instruction().to() != head
        || code.future(head).has(RemainingAccesses.USES_RESERVATION)) {
      return false;
    }
    return !passesExit(path)
        && path.stream().noneMatch(op -> op.target() >= 0 && used[head].get(op.target()));
  }

  /** Whether the thread could count as ended somewhere along the path. */
  boolean passesExit(List<Op> path) {
    return path.stream().anyMatch(op -> code.automaton.exits().contains(op.instruction().to()));
  }
}
