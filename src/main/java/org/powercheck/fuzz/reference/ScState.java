package org.powercheck.fuzz.reference;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.Register;
import org.powercheck.program.ThreadAutomaton;

/**
 * A state of a litmus test under SC. A thread's next instruction is determined, but for whether a
 * {@code stwcx.} fails for no reason.
 */
record ScState(List<Local> threads, Map<Location, Long> memory) {
  /** A thread's part. A store by another thread ends its reservation. */
  record Local(int control, LongArrayList registers, @Nullable Location reserved) {
    long valueOf(Expr expr) {
      return expr.evaluate(registers::get);
    }
  }

  /**
   * An executed instruction.
   *
   * @param location what it loaded or stored; nothing for a {@code stwcx.} that failed
   */
  record Executed(int thread, int id, Instruction instruction, @Nullable Location location) {}

  /** An access and the local instructions after it, and where they lead. */
  record Step(List<Executed> executed, ScState next, boolean failsAssertion) {}

  static ScState initial(Program program) {
    List<Local> threads = new ArrayList<>();
    for (ThreadAutomaton thread : program.threads()) {
      long[] registers = thread.registers().stream().mapToLong(Register::initial).toArray();
      threads.add(new Local(0, LongArrayList.from(registers), null));
    }
    return new ScState(threads, Map.of());
  }

  boolean hasEnded(Program program, int thread) {
    return program.threads().get(thread).exits().contains(threads.get(thread).control);
  }

  long valueAt(Program program, Location location) {
    Long stored = memory.get(location);
    return stored == null ? program.memory().initial(location) : stored;
  }

  /** Whether the thread's next instruction is a {@code stwcx.} that may succeed. */
  boolean hasChoice(Program program, int thread) {
    ThreadAutomaton automaton = program.threads().get(thread);
    Local local = threads.get(thread);
    int id = enabled(automaton, local);
    return id >= 0
        && automaton.instructions().get(id).command() instanceof Command.StoreConditional store
        && new Location(local.valueOf(store.address()), store.width()).equals(local.reserved);
  }

  private static int enabled(ThreadAutomaton automaton, Local local) {
    for (int id : automaton.outgoing(local.control)) {
      if (!(automaton.instructions().get(id).command() instanceof Command.Assume assume)
          || local.valueOf(assume.condition()) != 0) {
        return id;
      }
    }
    return -1;
  }

  /** Runs a thread up to its next access. It executes nothing if the thread has ended. */
  Step step(Program program, int thread, boolean spuriousFailure) {
    ThreadAutomaton automaton = program.threads().get(thread);
    List<Local> locals = new ArrayList<>(threads);
    Map<Location, Long> stored = memory;
    Local start = threads.get(thread);
    Local local = new Local(start.control, start.registers.clone(), start.reserved);
    List<Executed> executed = new ArrayList<>();
    boolean fails = false;
    for (int id = enabled(automaton, local); id >= 0; id = enabled(automaton, local)) {
      Instruction next = automaton.instructions().get(id);
      Command command = next.command();
      if (executed.size() > (command instanceof Command.Access ? 0 : automaton.stateCount())) {
        break;
      }
      Location reserved = local.reserved;
      Location location =
          command instanceof Command.Access access
              ? new Location(local.valueOf(access.address()), access.width())
              : null;
      if (command instanceof Command.Load load && location != null) {
        local.registers.set(load.target(), valueAt(program, location));
        reserved = load.reserve() ? location : reserved;
      } else if (command instanceof Command.Write write && location != null) {
        long value = write.width().truncate(local.valueOf(write.value()));
        boolean stores = true;
        if (write instanceof Command.StoreConditional conditional) {
          stores = !spuriousFailure && location.equals(reserved);
          local.registers.set(conditional.flag(), stores ? 1 : 0);
          reserved = null;
        }
        if (stores) {
          stored = new HashMap<>(memory);
          stored.put(location, value);
          endReservations(locals, location);
        } else {
          location = null;
        }
      } else if (command instanceof Command.Assign assign) {
        local.registers.set(assign.target(), local.valueOf(assign.value()));
      } else if (command instanceof Command.Assert claim) {
        fails |= local.valueOf(claim.condition()) == 0;
      }
      executed.add(new Executed(thread, id, next, location));
      local = new Local(next.to(), local.registers, reserved);
    }
    locals.set(thread, local);
    return new Step(executed, new ScState(locals, stored), fails);
  }

  private static void endReservations(List<Local> locals, Location location) {
    locals.replaceAll(
        it -> location.equals(it.reserved) ? new Local(it.control, it.registers, null) : it);
  }
}
