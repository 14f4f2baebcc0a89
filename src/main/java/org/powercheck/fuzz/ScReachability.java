package org.powercheck.fuzz;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.Register;
import org.powercheck.program.ThreadAutomaton;

/** A plain search of a program's SC states, which shares nothing with the engines. */
final class ScReachability {
  private record Local(int control, List<Long> registers) {}

  /** A store by another thread ends a reservation. */
  private record State(
      List<Local> threads, Map<Location, Long> memory, Map<Integer, Location> reservations) {}

  private final Program program;
  private final Set<State> seen = new HashSet<>();
  private final Deque<State> pending = new ArrayDeque<>();

  private ScReachability(Program program) {
    this.program = program;
  }

  /**
   * Returns whether some run brings the thread to an instruction that passes the test, or nothing
   * if that takes too many states.
   */
  static Optional<Boolean> reaches(
      Program program, int thread, Predicate<Instruction> target, int mostStates) {
    ScReachability search = new ScReachability(program);
    List<Local> initial = new ArrayList<>();
    for (ThreadAutomaton automaton : program.threads()) {
      initial.add(new Local(0, automaton.registers().stream().map(Register::initial).toList()));
    }
    search.add(new State(initial, Map.of(), Map.of()));
    while (!search.pending.isEmpty() && search.seen.size() <= mostStates) {
      State state = search.pending.pop();
      for (int t = 0; t < initial.size(); t++) {
        ThreadAutomaton automaton = program.threads().get(t);
        for (int id : automaton.outgoing(state.threads.get(t).control)) {
          Instruction instruction = automaton.instructions().get(id);
          if (t == thread && target.test(instruction)) {
            return Optional.of(true);
          }
          search.run(state, t, instruction);
        }
      }
    }
    return search.pending.isEmpty() ? Optional.of(false) : Optional.empty();
  }

  private void add(State state) {
    if (seen.add(state)) {
      pending.push(state);
    }
  }

  private void run(State state, int thread, Instruction instruction) {
    Command command = instruction.command();
    Local local = state.threads.get(thread);
    if (command instanceof Command.Access access) {
      access(
          state, thread, instruction, new Location(eval(access.address(), local), access.width()));
    } else if (command instanceof Command.Assign assign) {
      advance(state, thread, instruction, eval(assign.value(), local));
    } else if (!(command instanceof Command.Assume assume)
        || eval(assume.condition(), local) != 0) {
      advance(state, thread, instruction, 0);
    }
  }

  private void access(State state, int thread, Instruction instruction, Location location) {
    Map<Integer, Location> reservations = new HashMap<>(state.reservations);
    if (instruction.command() instanceof Command.Load load) {
      if (load.reserve()) {
        reservations.put(thread, location);
      }
      long value = state.memory.getOrDefault(location, program.memory().initial(location));
      advance(new State(state.threads, state.memory, reservations), thread, instruction, value);
      return;
    }
    Command.Write write = (Command.Write) instruction.command();
    if (write instanceof Command.StoreConditional) {
      boolean reserved = location.equals(reservations.remove(thread));
      State failed = new State(state.threads, state.memory, Map.copyOf(reservations));
      advance(failed, thread, instruction, 0);
      if (!reserved) {
        return;
      }
    }
    reservations.entrySet().removeIf(r -> r.getKey() != thread && r.getValue().equals(location));
    Map<Location, Long> memory = new HashMap<>(state.memory);
    memory.put(location, write.width().truncate(eval(write.value(), state.threads.get(thread))));
    advance(new State(state.threads, memory, reservations), thread, instruction, 1);
  }

  /** Moves the thread on, with a result for the instruction's register if it has one. */
  private void advance(State state, int thread, Instruction instruction, long result) {
    List<Long> registers = new ArrayList<>(state.threads.get(thread).registers);
    instruction.command().writes().ifPresent(register -> registers.set(register, result));
    List<Local> threads = new ArrayList<>(state.threads);
    threads.set(thread, new Local(instruction.to(), registers));
    add(new State(threads, state.memory, state.reservations));
  }

  private static long eval(Expr expr, Local local) {
    return expr.evaluate(local.registers::get);
  }
}
