package org.powercheck.solver;

import java.util.List;

/**
 * A gate or its negation. A {@link Problem} makes each formula once, so identity is equality, and
 * numbers each after its operands, so one sweep over the numbers replaces recursion.
 */
public final class Formula {
  /** The empty conjunction. */
  public static final Formula TRUE = new Formula(0, new Gate.Conjunction(List.of()));

  /** The empty disjunction. */
  public static final Formula FALSE = TRUE.not();

  /** Twice the gate's number, plus one for its negation. */
  final int id;

  final Gate gate;
  private final Formula negation;

  Formula(int number, Gate gate) {
    this.id = 2 * number;
    this.gate = gate;
    this.negation = new Formula(id + 1, gate, this);
  }

  private Formula(int id, Gate gate, Formula negation) {
    this.id = id;
    this.gate = gate;
    this.negation = negation;
  }

  /** Returns the negation. */
  public Formula not() {
    return negation;
  }

  /** Whether this is {@link #TRUE} itself. */
  public boolean isTrue() {
    return id == 0;
  }

  /** Whether this is {@link #FALSE} itself. */
  public boolean isFalse() {
    return id == 1;
  }

  boolean isNegated() {
    return (id & 1) != 0;
  }

  int number() {
    return id >> 1;
  }

  /** Returns the conjuncts, or of a negated conjunction the negations of the disjuncts. */
  List<Formula> operands() {
    return gate instanceof Gate.Conjunction conjunction ? conjunction.operands() : List.of();
  }

  /** Returns one of {@link #operands()} as it stands in negation normal form. */
  Formula signed(Formula operand) {
    return isNegated() ? operand.negation : operand;
  }
}
