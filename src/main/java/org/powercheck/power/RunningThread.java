package org.powercheck.power;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.ThreadAutomaton;

/** A thread's runtime state: its fetched instructions, and the paper's {@code eval} over them. */
final class RunningThread {
  private final ThreadAutomaton automaton;
  private final List<Fetched> fetched = new ArrayList<>();
  private final Map<Integer, Fetched> lastWriter = new HashMap<>();
  private int controlState;

  /** Everything before this index is done, so no rule needs to look at it again. */
  private int firstInFlight;

  RunningThread(ThreadAutomaton automaton) {
    this.automaton = automaton;
  }

  List<Fetched> fetched() {
    return fetched;
  }

  void powFetch(Event.Fetch event) throws ReplayException {
    Occurrence id = event.of();
    Rule.POW_FETCH.require(id.index() == fetched.size(), id, "is not the next to be fetched");
    Rule.POW_FETCH.require(
        automaton.outgoing(controlState).contains(event.instruction()),
        id,
        "does not follow in the program's control flow");
    Instruction instruction = automaton.instructions().get(event.instruction());
    Map<Integer, Fetched> inputs = new HashMap<>();
    BitSet reads = instruction.command().reads();
    for (int r = reads.nextSetBit(0); r >= 0; r = reads.nextSetBit(r + 1)) {
      Fetched writer = lastWriter.get(r);
      if (writer != null) {
        inputs.put(r, writer);
      }
    }
    Fetched next = new Fetched(id, event.instruction(), instruction, inputs);
    fetched.add(next);
    if (next.command.writes().isPresent()) {
      lastWriter.put(next.command.writes().getAsInt(), next);
    }
    controlState = instruction.to();
  }

  /** Returns the instructions before {@code later}, less some that are known to be done. */
  List<Fetched> inFlightBefore(Fetched later) {
    while (firstInFlight < fetched.size() && fetched.get(firstInFlight).isDone()) {
      firstInFlight++;
    }
    return fetched.subList(Math.min(firstInFlight, later.id.index()), later.id.index());
  }

  /** Whether every earlier instruction of a kind is done: committed, and a sync acknowledged. */
  boolean allDoneBefore(Fetched later, Predicate<Fetched> kind) {
    for (Fetched earlier : inFlightBefore(later)) {
      if (!earlier.isDone() && kind.test(earlier)) {
        return false;
      }
    }
    return true;
  }

  /** Computes every address and value up to {@code last} whose inputs are known by now. */
  void evaluateUpTo(Fetched last) {
    for (Fetched earlier : inFlightBefore(last)) {
      if (!earlier.committed) {
        evaluate(earlier);
      }
    }
    evaluate(last);
  }

  private void evaluate(Fetched next) {
    if (next.location == null && next.command instanceof Command.Access access) {
      Long address = eval(next, access.address());
      next.location = address == null ? null : new Location(address, access.width());
    }
    if (next.value == null && next.command instanceof Command.Write write) {
      Long value = eval(next, write.value());
      next.value = value == null ? null : write.width().truncate(value);
    } else if (next.value == null && next.command instanceof Command.Assume assume) {
      next.value = eval(next, assume.condition());
    } else if (!next.resultSettled && next.command instanceof Command.Assign assign) {
      next.value = eval(next, assign.value());
      next.result = next.value;
      next.resultSettled = allInputs(next, assign.value(), input -> input.resultSettled);
    }
  }

  private @Nullable Long eval(Fetched reader, Expr expr) {
    if (!allInputs(reader, expr, input -> input.result != null)) {
      return null;
    }
    return expr.evaluate(
        register -> {
          Fetched input = reader.inputs.get(register);
          return input == null
              ? automaton.registers().get(register).initial()
              : Objects.requireNonNull(input.result);
        });
  }

  /** Whether a test holds for each instruction that sets a register of the expression. */
  static boolean allInputs(Fetched reader, Expr expr, Predicate<Fetched> test) {
    if (reader.inputs.isEmpty()) {
      return true;
    }
    BitSet registers = expr.registers();
    for (Map.Entry<Integer, Fetched> input : reader.inputs.entrySet()) {
      if (registers.get(input.getKey()) && !test.test(input.getValue())) {
        return false;
      }
    }
    return true;
  }
}
