package org.powercheck.smt;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.power.Model;
import org.powercheck.power.Trace;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;

/**
 * Decides robustness up to a bound with an SMT solver. An engine serves one Java thread and any
 * number of programs. Its figures are {@code bound} and {@code degree}: the degree of the
 * violation, or else the degree that the search covered.
 *
 * <p>Methods that search throw {@link UnsupportedProgramException} if a run has overlapping
 * accesses of different sizes.
 */
public final class SmtEngine {
  private final Prover<?> prover;

  /** Makes an engine that asks this solver. */
  public SmtEngine(Prover<?> prover) {
    this.prover = prover;
  }

  /**
   * Searches the runs that execute no instruction more than {@code bound} times, with clocks that
   * are free and so cover every degree. A violation has degree at most |P|+3 if any has and the
   * budget lasts. The program is robust only if the bound cuts off no run.
   */
  public EngineResult check(Program program, Model model, int bound, Budget budget) {
    return check(program, model, bound, SmtReduction.ALL, budget);
  }

  /** Like {@link #check(Program, Model, int, Budget)}, with only some reductions. */
  public EngineResult check(
      Program program, Model model, int bound, Set<SmtReduction> enabled, Budget budget) {
    Settings settings = new Settings(model, new Schedule.FreeClocks(), enabled);
    return search(program, bound, settings, true, budget);
  }

  /**
   * Searches only the given orders of events. Below the full degree, finding no violation proves
   * nothing, and is {@link Limit#BOUND}.
   */
  public EngineResult check(
      Program program, Model model, int bound, Schedule schedule, Budget budget) {
    return search(program, bound, new Settings(model, schedule, SmtReduction.ALL), false, budget);
  }

  private EngineResult search(
      Program program, int bound, Settings settings, boolean shorten, Budget budget) {
    int full = Schedule.fullDegree(program);
    int degree = settings.schedule() instanceof Schedule.Degree fixed ? fixed.parts() : full;
    Finding finding;
    try {
      Unrolling unrolling = Unrolling.upTo(program, bound, budget);
      finding = new ViolationSearch(prover, unrolling, budget).decide(settings, shorten);
    } catch (LimitReached reached) {
      finding = undecided(reached, bound);
    }
    if (finding instanceof Finding.Proof && degree < full) {
      finding = new Finding.Undecided(Limit.DEGREE, "no violation up to degree " + degree);
    }
    return ViolationSearch.result(finding, bound, degree);
  }

  /**
   * Looks for a violation in which each thread takes the path that it takes in a trace of this
   * program, and reads the same values. Sources, coherence and the order of events are the solver's
   * own. If there is none the result is {@link Limit#BOUND}, which refutes a guide that has a
   * cycle.
   */
  public EngineResult confirm(Program program, Model model, Trace guide, Budget budget) {
    Settings settings = new Settings(model, new Schedule.FreeClocks(), SmtReduction.ALL);
    int bound = 1;
    Finding finding;
    try {
      Unrolling unrolling = Unrolling.along(program, guide, budget);
      bound = unrolling.bound();
      finding =
          new ViolationSearch(prover, unrolling, budget)
              .violation(settings)
              .<Finding>map(Finding.Violation::new)
              .orElse(
                  new Finding.Undecided(Limit.BOUND, bound, "no violation along the given paths"));
    } catch (LimitReached reached) {
      finding =
          new Finding.Undecided(reached.limit(), reached.getMessage() + " on the given paths");
    }
    return ViolationSearch.result(finding, bound, Schedule.fullDegree(program));
  }

  /**
   * Finds runs, within the bound, to the final states that the program's question is about, and
   * hands each over as it is found. Clocks are free, since normal forms do not reach every state.
   *
   * @return nothing if no wanted state was missed, and otherwise the limit that may have hidden one
   */
  public Optional<Finding.Undecided> finalRuns(
      Program program,
      Model model,
      int bound,
      FinalRun.Wanted wanted,
      Consumer<FinalRun> found,
      Budget budget) {
    Settings settings =
        new Settings(model, new Schedule.FreeClocks(), SmtReduction.ALL)
            .observing(program.question().observed());
    try {
      Unrolling unrolling = Unrolling.upTo(program, bound, budget);
      return new FinalStateSearch(prover, unrolling, wanted, found, budget).search(settings)
          ? Optional.of(new Finding.Undecided(Limit.BOUND, bound, "up to bound " + bound))
          : Optional.empty();
    } catch (LimitReached reached) {
      return Optional.of(undecided(reached, bound));
    }
  }

  private static Finding.Undecided undecided(LimitReached reached, int bound) {
    return new Finding.Undecided(reached.limit(), reached.getMessage() + " at bound " + bound);
  }

  /**
   * Returns an SMT-LIB 2 script that is satisfiable exactly if the program has a violation within
   * the bound, in normal form of degree |P|+3.
   *
   * @throws UnsupportedProgramException if a run mixes sizes, or the script would be too large
   */
  public static String encode(Program program, Model model, int bound) {
    try {
      return QueryText.of(program, model, bound);
    } catch (LimitReached reached) {
      throw new UnsupportedProgramException(
          new SourceSpan(0, 0, ""), undecided(reached, bound).message());
    }
  }
}
