package org.powercheck.solver;

import java.util.List;
import org.powercheck.engine.Budget;

/**
 * A solver's own interface, for one Java thread and one problem at a time. {@link Session} drives
 * it. Terms are valid from {@link #begin} to {@link #end}.
 *
 * @param <B> the solver's Boolean terms
 */
public interface Prover<B> extends AutoCloseable {
  /** Starts on an empty stack of assertions; work is interrupted once the budget is spent. */
  void begin(Budget budget);

  /** Forgets the problem, in whatever state its solving was left. */
  void end();

  /** Returns the Boolean unknown with this index. */
  B variable(int index);

  /** Returns {@code left - right <= most}, for the integer unknowns with these indices. */
  B atMost(int left, int right, int most);

  /** Returns the negation. */
  B not(B operand);

  /** Returns the conjunction. */
  B and(List<B> operands);

  /** Returns the disjunction. */
  B or(List<B> operands);

  /** Asserts a term. */
  void add(B term);

  /** Opens a scope of assertions. */
  void push();

  /** Drops the assertions of the last scope. */
  void pop();

  /**
   * Decides the assertions. If they can hold, it fills in the values of the unknowns, by index.
   *
   * @throws LimitReached if the solver was interrupted or gave up
   */
  boolean solve(boolean[] booleans, long[] integers);

  @Override
  void close();
}
