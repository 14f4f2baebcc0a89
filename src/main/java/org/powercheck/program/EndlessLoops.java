package org.powercheck.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds, from control flow alone, the jumps that close a loop with no way out. */
final class EndlessLoops {
  private final ThreadAutomaton thread;
  private final List<List<Integer>> predecessors = new ArrayList<>();

  /** The states from which the thread can still end or access memory. */
  private final BitSet alive = new BitSet();

  private EndlessLoops(ThreadAutomaton thread) {
    this.thread = thread;
    for (int state = 0; state < thread.stateCount(); state++) {
      predecessors.add(new ArrayList<>(1));
    }
    thread.instructions().forEach(next -> predecessors.get(next.to()).add(next.from()));
    thread.exits().forEach(exit -> addAllThatReach(exit, alive));
    for (Instruction next : thread.instructions()) {
      if (next.command() instanceof Command.Access) {
        addAllThatReach(next.from(), alive);
      }
    }
  }

  static Set<Integer> jumpsOf(ThreadAutomaton thread) {
    return new EndlessLoops(thread).search();
  }

  /** A depth-first search; a jump to a state on its stack closes a loop. */
  private Set<Integer> search() {
    Set<Integer> jumps = new HashSet<>();
    int[] tried = new int[thread.stateCount()];
    BitSet seen = new BitSet();
    BitSet open = new BitSet();
    Deque<Integer> stack = new ArrayDeque<>(List.of(0));
    while (!stack.isEmpty()) {
      int state = stack.element();
      seen.set(state);
      open.set(state);
      if (tried[state] == thread.outgoing(state).size()) {
        open.clear(stack.pop());
        continue;
      }
      int id = thread.outgoing(state).get(tried[state]++);
      Instruction next = thread.instructions().get(id);
      if (!seen.get(next.to())) {
        stack.push(next.to());
      } else if (open.get(next.to()) && !hasWayOut(next)) {
        jumps.add(id);
      }
    }
    return Set.copyOf(jumps);
  }

  /** A branch that leads only to a failed assertion is no way out. */
  private boolean hasWayOut(Instruction jump) {
    BitSet body = new BitSet();
    body.set(jump.to());
    addAllThatReach(jump.from(), body);
    if (jump.to() != 0 && body.get(0)) {
      // The loop has a second entry, so this is not its body. Waits must not be overlooked.
      return true;
    }
    for (int state = body.nextSetBit(0); state >= 0; state = body.nextSetBit(state + 1)) {
      for (int id : thread.outgoing(state)) {
        int to = thread.instructions().get(id).to();
        if (!body.get(to) && alive.get(to)) {
          return true;
        }
      }
    }
    return thread.exits().stream().anyMatch(body::get);
  }

  /** Adds the states that lead to the target without passing one that is in the set already. */
  private void addAllThatReach(int target, BitSet states) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(target));
    while (!pending.isEmpty()) {
      int state = pending.pop();
      if (!states.get(state)) {
        states.set(state);
        pending.addAll(predecessors.get(state));
      }
    }
  }
}
