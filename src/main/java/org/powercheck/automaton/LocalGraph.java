package org.powercheck.automaton;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.ThreadAutomaton;

/** Runs one thread alone, with each load reading every value that the domain has for it. */
final class LocalGraph {
  /** The bytes that a local state and its steps take, apart from its registers. */
  private static final int STATE_BYTES = 500;

  private record Valuation(int control, LongArrayList registers) {}

  private final ThreadAutomaton thread;
  private final Domain domain;
  private final BitSet[] live;
  private final Map<Valuation, LocalState> known = new HashMap<>();
  private final List<Valuation> valuations = new ArrayList<>();
  private final List<LocalState> states = new ArrayList<>();
  private final Set<Content> missing = new LinkedHashSet<>();
  private int expanded;

  /** Explores at most {@code limit} local states, the nearest first. */
  LocalGraph(ThreadAutomaton thread, Domain domain, long limit, Allowance allowance)
      throws Allowance.Spent {
    this.thread = thread;
    this.domain = domain;
    live = liveRegisters(thread);
    stateOf(0, thread.registers().stream().mapToLong(register -> register.initial()).toArray());
    for (; expanded < states.size() && expanded < limit; expanded++) {
      allowance.check(bytes());
      for (int instruction : thread.outgoing(valuations.get(expanded).control())) {
        addSteps(instruction, valuations.get(expanded).registers().toArray());
      }
    }
  }

  /** Returns the initial state, after telling every state what lies ahead of it. */
  LocalState finish(Allowance allowance) throws Allowance.Spent {
    for (boolean grew = true; grew; ) {
      allowance.check(0);
      grew = false;
      for (int i = states.size() - 1; i >= 0; i--) {
        grew |= states.get(i).lookAhead(domain.contents());
      }
    }
    return states.get(0);
  }

  /** Returns what the thread would store but the domain lacks; those stores have no step. */
  Set<Content> missing() {
    return missing;
  }

  boolean isCutOff() {
    return expanded < states.size();
  }

  long bytes() {
    return (long) states.size() * (STATE_BYTES + Long.BYTES * thread.registers().size());
  }

  private void addSteps(int id, long[] registers) {
    Instruction instruction = thread.instructions().get(id);
    Command command = instruction.command();
    if (command instanceof Command.Load load) {
      for (int content : domain.contentsAt(address(instruction, load, registers))) {
        registers[load.target()] = domain.contents().get(content).value();
        addStep(id, content, registers);
      }
    } else if (command instanceof Command.Store store) {
      long value = store.width().truncate(eval(store.value(), registers));
      Content content = new Content(address(instruction, store, registers), value);
      if (domain.indexOf(content) < 0) {
        missing.add(content);
        stateOf(instruction.to(), registers);
      } else {
        addStep(id, domain.indexOf(content), registers);
      }
    } else if (command instanceof Command.Assign assign) {
      registers[assign.target()] = eval(assign.value(), registers);
      addStep(id, -1, registers);
    } else if (!(command instanceof Command.Assume assume)
        || eval(assume.condition(), registers) != 0) {
      addStep(id, -1, registers);
    }
  }

  private void addStep(int id, int content, long[] registers) {
    Instruction instruction = thread.instructions().get(id);
    Command command = instruction.command();
    BitSet addressReads =
        command instanceof Command.Access access ? access.address().registers() : new BitSet();
    LocalState target = stateOf(instruction.to(), registers);
    states
        .get(expanded)
        .steps
        .add(new LocalState.Step(id, command, command.reads(), addressReads, content, target));
  }

  private int address(Instruction instruction, Command.Access access, long[] registers) {
    Location location = new Location(eval(access.address(), registers), access.width());
    return domain.address(location, instruction.source());
  }

  private static long eval(Expr expr, long[] registers) {
    return expr.evaluate(register -> registers[register]);
  }

  private LocalState stateOf(int control, long[] registers) {
    LongArrayList kept = new LongArrayList(registers.length);
    for (int register = 0; register < registers.length; register++) {
      kept.add(live[control].get(register) ? registers[register] : 0);
    }
    return known.computeIfAbsent(
        new Valuation(control, kept),
        valuation -> {
          LocalState state = new LocalState(live[control]);
          valuations.add(valuation);
          states.add(state);
          return state;
        });
  }

  private static BitSet[] liveRegisters(ThreadAutomaton thread) {
    BitSet[] live = new BitSet[thread.stateCount()];
    Arrays.setAll(live, state -> new BitSet());
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int id = thread.instructions().size() - 1; id >= 0; id--) {
        Instruction instruction = thread.instructions().get(id);
        BitSet needed = (BitSet) live[instruction.to()].clone();
        instruction.command().writes().ifPresent(needed::clear);
        needed.or(instruction.command().reads());
        needed.andNot(live[instruction.from()]);
        grew |= !needed.isEmpty();
        live[instruction.from()].or(needed);
      }
    }
    return live;
  }
}
