package org.powercheck.explicit.relax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/**
 * Drops each {@code stwcx.} that only writes back what its {@code lwarx} has read, and whose flag
 * nothing looks at. Clang ends a failed compare-and-swap with one.
 *
 * <p>If it succeeds, it lies right after the {@code lwarx}'s source in coherence order and has the
 * same value, and that source is behind no more barriers. So whoever reads it could read the
 * source, and no value changes without it.
 */
public final class WriteBacks {
  private WriteBacks() {}

  /** Returns a program that can fail or hang on Power whenever the given one can. */
  public static Program dropped(Program program) {
    boolean observesRegisters =
        program.question().observed().stream().anyMatch(Observable.OfRegister.class::isInstance);
    return observesRegisters
        ? program
        : program.withThreads(program.threads().stream().map(WriteBacks::dropped).toList());
  }

  private static ThreadAutomaton dropped(ThreadAutomaton thread) {
    Map<Integer, List<Instruction>> incoming =
        thread.instructions().stream().collect(Collectors.groupingBy(Instruction::to));
    List<Instruction> code = new ArrayList<>(thread.instructions());
    code.replaceAll(
        next ->
            next.command() instanceof Command.StoreConditional store
                    && writesBack(store, next.from(), incoming)
                    && !LaterUses.ofRegister(thread, next.to(), store.flag())
                    && !LaterUses.ofReservation(thread, next.to())
                ? new Instruction(next.from(), next.to(), new Command.Skip(), next.source())
                : next);
    return thread.withInstructions(code).withEndlessJumps(thread.endlessJumps());
  }

  /**
   * Whether every way to a state comes from the store's own {@code lwarx}, past nothing but
   * branches and barriers.
   */
  private static boolean writesBack(
      Command.StoreConditional store, int state, Map<Integer, List<Instruction>> incoming) {
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(state));
    while (!pending.isEmpty()) {
      int here = pending.pop();
      if (here == 0) {
        return false;
      }
      for (Instruction before : incoming.getOrDefault(here, List.of())) {
        Command command = before.command();
        if (command instanceof Command.Access || command instanceof Command.Assign) {
          if (!isItsLoad(command, store)) {
            return false;
          }
        } else if (!seen.get(before.from())) {
          seen.set(before.from());
          pending.push(before.from());
        }
      }
    }
    return true;
  }

  private static boolean isItsLoad(Command command, Command.StoreConditional store) {
    return command instanceof Command.Load load
        && load.reserve()
        && load.width() == store.width()
        && load.address().equals(store.address())
        && !load.reads().get(load.target())
        && store.value().equals(new Expr.Reg(load.target()));
  }
}
