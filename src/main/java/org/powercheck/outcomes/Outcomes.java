package org.powercheck.outcomes;

import java.util.function.BooleanSupplier;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.program.Program;
import org.powercheck.smt.search.FinalRun;
import org.powercheck.solver.SolverPool;

/**
 * Finds the final states that Power can produce. One instance serves any number of programs, from
 * any number of threads, and prints nothing. Closing it frees the solvers that it keeps.
 *
 * <p>Of the options it uses the model, the solver, the bound, the timeout and the memory limit.
 * Both methods throw {@link org.powercheck.program.UnsupportedProgramException} if the program is
 * outside the model, and {@link IllegalStateException} if the engines contradict each other or the
 * machine.
 */
public final class Outcomes implements AutoCloseable {
  /** How much to find out. */
  public enum Detail {
    /** Every final state, and whether SC can produce it. */
    STATES,
    /** Only the observation, which takes at most two states. */
    CONDITION_ONLY
  }

  private final Solvers solvers = new Solvers();

  /** Makes an instance. It loads no solver until one is needed. */
  public Outcomes() {}

  /** Lists a program's final states. */
  public OutcomeResult find(Program program, CheckOptions options) {
    return find(program, options, Detail.STATES, () -> false);
  }

  /**
   * Answers a program's question.
   *
   * @param cancelled polled often, from any thread; once it is true the search ends with what it
   *     has
   */
  public OutcomeResult find(
      Program program, CheckOptions options, Detail detail, BooleanSupplier cancelled) {
    FinalRun.Wanted wanted =
        detail == Detail.STATES ? FinalRun.Wanted.EVERY_STATE : FinalRun.Wanted.EACH_ANSWER;
    Budget budget = Budget.of(options.timeout(), cancelled);
    SolverPool pool = solvers.of(options.solver());
    return new OutcomeSearch(pool, program, options, wanted, budget).answer();
  }

  @Override
  public void close() {
    solvers.close();
  }
}
