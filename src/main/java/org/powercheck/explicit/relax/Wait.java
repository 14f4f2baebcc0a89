package org.powercheck.explicit.relax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.ThreadAutomaton;

/**
 * A loop that only loads a flag until it is 1 instead of 0, and leaves nothing in the registers.
 *
 * @param load the number of its load
 * @param end the control state after it, and after an {@code isync} that follows it
 */
record Wait(int load, int end) {
  /** Returns the wait that starts with an instruction, if there is one. */
  static Optional<Wait> at(ThreadAutomaton thread, int id) {
    Instruction first = thread.instructions().get(id);
    if (!(first.command() instanceof Command.Load load)
        || load.reserve()
        || thread.outgoing(first.from()).size() != 1
        || thread.exits().contains(first.from())) {
      return Optional.empty();
    }
    Map<Integer, Long> again = new HashMap<>(Map.of(load.target(), 0L));
    Map<Integer, Long> onward = new HashMap<>(Map.of(load.target(), 1L));
    if (waysInto(thread, first.to()) != 1 || walk(thread, first.to(), again) != first.from()) {
      return Optional.empty();
    }
    int end = walk(thread, first.to(), onward);
    boolean leavesNothing =
        again.keySet().stream().noneMatch(set -> LaterUses.ofRegister(thread, first.from(), set))
            && onward.keySet().stream().noneMatch(set -> LaterUses.ofRegister(thread, end, set));
    return end != first.from() && leavesNothing ? Optional.of(new Wait(id, end)) : Optional.empty();
  }

  /** Returns how many instructions lead to a control state. The thread's start counts as one. */
  static long waysInto(ThreadAutomaton thread, int state) {
    return thread.instructions().stream().filter(next -> next.to() == state).count()
        + (state == 0 ? 1 : 0);
  }

  /** Follows what the known registers decide, up to a state with another way in or out. */
  private static int walk(ThreadAutomaton thread, int start, Map<Integer, Long> known) {
    int state = start;
    while (waysInto(thread, state) == 1 && !thread.exits().contains(state)) {
      List<Instruction> next =
          thread.outgoing(state).stream()
              .map(thread.instructions()::get)
              .collect(Collectors.toList());
      if (!next.stream().allMatch(one -> isDecided(one.command(), known))) {
        break;
      }
      next.removeIf(
          one -> one.command() instanceof Command.Assume it && valueOf(it.condition(), known) == 0);
      if (next.size() != 1) {
        break;
      }
      if (next.get(0).command() instanceof Command.Assign assign) {
        known.put(assign.target(), valueOf(assign.value(), known));
      }
      state = next.get(0).to();
    }
    return state;
  }

  private static boolean isDecided(Command command, Map<Integer, Long> known) {
    return switch (command.kind()) {
      case ASSIGN ->
          !command.reads().isEmpty() && command.reads().stream().allMatch(known::containsKey);
      case ASSUME, SKIP -> command.reads().stream().allMatch(known::containsKey);
      case FENCE -> ((Command.Fence) command).barrier() == Barrier.ISYNC;
      case LOAD, STORE, STORE_CONDITIONAL, ASSERT, UNSUPPORTED -> false;
    };
  }

  private static long valueOf(Expr expr, Map<Integer, Long> known) {
    return expr.evaluate(register -> Objects.requireNonNull(known.get(register)));
  }
}
