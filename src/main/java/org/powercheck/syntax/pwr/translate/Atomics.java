package org.powercheck.syntax.pwr.translate;

import java.util.Optional;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.tree.Order;
import org.powercheck.syntax.pwr.value.Operator;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.pwr.value.Value;

/** Emits accesses by the standard mapping of C11 to Power, in which a {@code sync} leads. */
final class Atomics {
  private final Flow flow;
  private final RegisterAllocator registers;

  /** A cell whose address has been computed, and the order of the access to it. */
  record Site(Value address, Type type, Order order) {}

  Atomics(Flow flow, RegisterAllocator registers) {
    this.flow = flow;
    this.registers = registers;
  }

  Value load(Site site, Destination destination) throws SyntaxException {
    lead(site.order());
    Value result = read(site, destination.registerFor(site.type().range()), false);
    if (site.order().acquires()) {
      // The mapping's cmp and bc: a branch on the value that goes the same way whatever it is.
      flow.emit(new Command.Assume(result.apply(Operator.EQUAL, result).expr()));
    }
    trail(site.order());
    return result;
  }

  void store(Site site, Value value) throws SyntaxException {
    lead(site.order());
    flow.emit(
        new Command.Store(site.address().expr(), site.type().convert(value).expr(), Width.CELL));
  }

  /**
   * Stores the operand, or what the operator makes of the old value and it. Returns the old one.
   */
  Value exchange(Site site, Value operand, Optional<Operator> operator, Destination destination)
      throws SyntaxException {
    int register = destination.registerFor(site.type().range());
    if (site.address().mentions(register) || operand.mentions(register)) {
      register = registers.temporary();
    }
    lead(site.order());
    int retry = flow.newState();
    flow.enter(retry);
    Value old = read(site, register, true);
    storeOrRetry(site, operator.map(op -> old.apply(op, operand)).orElse(operand), retry);
    trail(site.order());
    return old;
  }

  /** Compares and swaps, and goes to one of two states. It fails only if the values differ. */
  void compareAndSwap(
      Site site, Order failure, Value expected, Value desired, int swapped, int differs)
      throws SyntaxException {
    int retry = flow.newState();
    int same = flow.newState();
    int other = flow.newState();
    lead(failure == Order.SEQ_CST ? failure : site.order());
    flow.enter(retry);
    int mark = registers.mark();
    Value old = read(site, registers.temporary(), true);
    flow.branch(old.apply(Operator.EQUAL, site.type().convert(expected)), same, other);
    registers.release(mark);
    flow.enter(same);
    storeOrRetry(site, desired, retry);
    trail(site.order());
    flow.jump(swapped);
    flow.enter(other);
    trail(failure);
    flow.jump(differs);
  }

  private Value read(Site site, int register, boolean reserve) throws SyntaxException {
    flow.emit(new Command.Load(register, site.address().expr(), Width.CELL, reserve));
    return Value.inRegister(register, site.type().range());
  }

  private void storeOrRetry(Site site, Value value, int retry) throws SyntaxException {
    int mark = registers.mark();
    int flag = registers.temporary();
    Value converted = site.type().convert(value);
    flow.emit(
        new Command.StoreConditional(flag, site.address().expr(), converted.expr(), Width.CELL));
    int stored = flow.newState();
    flow.branch(Value.inRegister(flag, Range.BIT), stored, retry);
    flow.enter(stored);
    registers.release(mark);
  }

  private void lead(Order order) throws SyntaxException {
    Optional<Barrier> barrier = order.leading();
    if (barrier.isPresent()) {
      flow.barrier(barrier.get());
    }
  }

  private void trail(Order order) throws SyntaxException {
    if (order.acquires()) {
      flow.barrier(Barrier.ISYNC);
    }
  }
}
