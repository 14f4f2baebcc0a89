package org.powercheck.program;

import java.util.OptionalLong;
import org.powercheck.program.analysis.ConstantPropagation;

/**
 * The values that a thread's registers have on every path to a state.
 *
 * @deprecated This analysis is powercheck's own, and stays here only for code that already uses it.
 */
@Deprecated
public final class Constants {
  private final ConstantPropagation analysis;

  /** Analyses a thread. */
  public Constants(ThreadAutomaton thread) {
    analysis = new ConstantPropagation(thread);
  }

  /** Returns false only if no run, whatever its loads read, gets through the instruction. */
  public boolean mayRun(Instruction instruction) {
    return analysis.mayRun(instruction);
  }

  /** Returns the value that the expression has whenever the thread is in the state. */
  public OptionalLong valueAt(int state, Expr expr) {
    return analysis.valueAt(state, expr);
  }
}
