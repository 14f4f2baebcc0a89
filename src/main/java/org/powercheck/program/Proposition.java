package org.powercheck.program;

import java.util.List;
import java.util.function.ToLongFunction;

/** A statement about a final state. */
public sealed interface Proposition {
  /** Holds in every state. */
  Proposition TRUE = new All(List.of());

  /** Evaluates the statement, given each observable's value normalized to its type. */
  boolean holds(ToLongFunction<Observable> state);

  /** Returns the observables mentioned, with repeats. */
  List<Observable> observables();

  /** The observable has a value, which is normalized to the observable's type. */
  record Equals(Observable observable, long value) implements Proposition {
    @Override
    public boolean holds(ToLongFunction<Observable> state) {
      return state.applyAsLong(observable) == value;
    }

    @Override
    public List<Observable> observables() {
      return List.of(observable);
    }
  }

  /** Two observables have the same value. */
  record Same(Observable left, Observable right) implements Proposition {
    @Override
    public boolean holds(ToLongFunction<Observable> state) {
      return state.applyAsLong(left) == state.applyAsLong(right);
    }

    @Override
    public List<Observable> observables() {
      return List.of(left, right);
    }
  }

  /** Negation. */
  record Not(Proposition operand) implements Proposition {
    @Override
    public boolean holds(ToLongFunction<Observable> state) {
      return !operand.holds(state);
    }

    @Override
    public List<Observable> observables() {
      return operand.observables();
    }
  }

  /** Conjunction; true when empty. */
  record All(List<Proposition> operands) implements Proposition {
    /** Copies the operands. */
    public All {
      operands = List.copyOf(operands);
    }

    @Override
    public boolean holds(ToLongFunction<Observable> state) {
      return operands.stream().allMatch(operand -> operand.holds(state));
    }

    @Override
    public List<Observable> observables() {
      return operands.stream().flatMap(operand -> operand.observables().stream()).toList();
    }
  }

  /** Disjunction; false when empty. */
  record Any(List<Proposition> operands) implements Proposition {
    /** Copies the operands. */
    public Any {
      operands = List.copyOf(operands);
    }

    @Override
    public boolean holds(ToLongFunction<Observable> state) {
      return operands.stream().anyMatch(operand -> operand.holds(state));
    }

    @Override
    public List<Observable> observables() {
      return operands.stream().flatMap(operand -> operand.observables().stream()).toList();
    }
  }
}
