package org.powercheck.smt.unroll;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.smt.options.Purpose;

/** What the rest of a thread can still use, in each of its control states. */
public final class LiveRegisters {
  private final ThreadAutomaton thread;
  private final boolean assertions;
  private final BitSet[] values;
  private final BitSet[] dependencies;
  private final BitSet reserved = new BitSet();

  LiveRegisters(Program program, int index, Purpose purpose) {
    thread = program.threads().get(index);
    assertions = purpose == Purpose.FAILURE;
    values = new BitSet[thread.stateCount()];
    dependencies = new BitSet[values.length];
    List<List<Instruction>> incoming = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int state = 0; state < values.length; state++) {
      values[state] = new BitSet();
      dependencies[state] = new BitSet();
      incoming.add(new ArrayList<>(1));
      pending.push(state);
    }
    thread.instructions().forEach(next -> incoming.get(next.to()).add(next));
    for (Observable observable : purpose.observed(program)) {
      if (observable instanceof Observable.OfRegister it && it.thread() == index) {
        thread.exits().forEach(exit -> values[exit].set(it.register()));
      }
    }
    while (!pending.isEmpty()) {
      for (Instruction instruction : incoming.get(pending.pop())) {
        if (carryBack(instruction)) {
          pending.push(instruction.from());
        }
      }
    }
  }

  /**
   * Returns the registers whose values can reach an address, a stored value, a branch, or what the
   * search asks about. The caller must not change the set.
   */
  public BitSet values(int state) {
    return values[state];
  }

  /** Returns the registers on which an access or a branch can depend, whatever their values. */
  public BitSet dependencies(int state) {
    return dependencies[state];
  }

  /** Whether a {@code stwcx.} can come before the next {@code lwarx}. */
  public boolean reservation(int state) {
    return reserved.get(state);
  }

  /** Returns whether more has become live before the instruction. */
  private boolean carryBack(Instruction instruction) {
    Command command = instruction.command();
    int from = instruction.from();
    int before = size(from);
    boolean orders =
        switch (command.kind()) {
          case LOAD, STORE, STORE_CONDITIONAL, ASSUME -> true;
          case ASSIGN, ASSERT, FENCE, SKIP, UNSUPPORTED -> false;
        };
    boolean claims = assertions && command instanceof Command.Assert;
    if (carry(values, instruction) || orders || claims) {
      command.operands().forEach(operand -> operand.collectInfluences(values[from]));
    }
    if (carry(dependencies, instruction) || orders) {
      dependencies[from].or(command.reads());
    }
    if (command instanceof Command.StoreConditional
        || (reserved.get(instruction.to())
            && !(command instanceof Command.Load load && load.reserve()))) {
      reserved.set(from);
    }
    return size(from) > before;
  }

  /** Carries back all but the register that is set, and returns whether that one is live. */
  private static boolean carry(BitSet[] live, Instruction instruction) {
    BitSet after = (BitSet) live[instruction.to()].clone();
    OptionalInt target = instruction.command().writes();
    boolean used = target.isPresent() && after.get(target.getAsInt());
    target.ifPresent(after::clear);
    live[instruction.from()].or(after);
    return used;
  }

  private int size(int state) {
    return values[state].cardinality()
        + dependencies[state].cardinality()
        + (reservation(state) ? 1 : 0);
  }
}
