package org.powercheck.smt;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Engine;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.power.Model;
import org.powercheck.power.Trace;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.smt.options.ClockMode;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.SolverPool;

/**
 * Searches the runs of a program up to a growing bound, with an SMT solver. Its figures are {@code
 * bound} and {@code degree}: the degree of a violation, or else that of the normal forms searched.
 * With free clocks and no violation it is 0.
 *
 * <p>A search throws {@link UnsupportedProgramException} if a run leaves the model.
 */
public final class SmtEngine implements Engine {
  private static final String NAME = "smt";

  private final SolverPool solvers;
  private final SmtOptions options;

  /** Makes an engine that takes a prover from the pool for each turn of a search. */
  public SmtEngine(SolverPool solvers, SmtOptions options) {
    this.solvers = solvers;
    this.options = options;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Search start(Query query) {
    if (query.goal() != Goal.CYCLE) {
      Finding none = new Finding.Undecided(Limit.METHOD, "the SMT engine only looks for cycles");
      return budget -> new EngineResult(none, Map.of());
    }
    return new GrowingSearch(solvers, options, query);
  }

  /**
   * Returns an engine that looks only at the runs in which each thread takes the path that it takes
   * in a trace of the program, and reads the same values. Sources, coherence and the order of
   * events are the solver's own, and clocks are free. If it finds nothing the result is {@link
   * Limit#BOUND}, which refutes a guide that claims to show the goal.
   */
  public Engine along(Trace guide) {
    return new Engine() {
      @Override
      public String name() {
        return NAME;
      }

      @Override
      public Search start(Query query) {
        if (query.goal() != Goal.CYCLE) {
          return SmtEngine.this.start(query);
        }
        return budget -> solvers.use(prover -> confirm(prover, query, guide, budget));
      }
    };
  }

  private EngineResult confirm(Prover<?> prover, Query query, Trace guide, Budget budget) {
    int bound = 1;
    OptionalInt degree = OptionalInt.empty();
    Finding finding;
    try {
      Unrolling unrolling = Unrolling.along(query.program(), guide, budget);
      bound = unrolling.bound();
      query.reporter().reached(0, bound);
      BoundedCheck.Result result =
          new BoundedCheck(prover, unrolling, budget)
              .cycle(new Settings(query.model(), options.reductions()));
      degree = result.degree();
      finding =
          result.violation().isPresent()
              ? new Finding.Violation(result.violation().get())
              : new Finding.Undecided(Limit.BOUND, bound, "no violation along the given paths");
    } catch (LimitReached reached) {
      finding =
          new Finding.Undecided(reached.limit(), reached.getMessage() + " on the given paths");
    }
    return report(finding, bound, degree);
  }

  /**
   * Finds runs, within a bound, to the final states that the program's question is about, and hands
   * each over as it is found. Clocks are free, since normal forms do not reach every state.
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
        new Settings(model, options.reductions()).observing(program.question().observed());
    return solvers.use(
        prover -> {
          try {
            Unrolling unrolling = Unrolling.upTo(program, bound, budget);
            return new FinalStateSearch(prover, unrolling, wanted, found, budget).search(settings)
                ? Optional.of(new Finding.Undecided(Limit.BOUND, bound, "up to bound " + bound))
                : Optional.empty();
          } catch (LimitReached reached) {
            return Optional.of(
                new Finding.Undecided(
                    reached.limit(), reached.getMessage() + " at bound " + bound));
          }
        });
  }

  /**
   * Returns an SMT-LIB 2 script that is satisfiable exactly if the program has a violation within
   * the bound, with the given clocks. The automatic choice is the full degree.
   *
   * @throws UnsupportedProgramException if a run leaves the model, or the script would be too large
   */
  public static String encode(Program program, Model model, int bound, ClockMode clocks) {
    ClockMode mode = clocks instanceof ClockMode.Automatic ? new ClockMode.Full() : clocks;
    OptionalInt degree = degree(mode, new Query(program, model, Goal.CYCLE));
    try {
      return QueryText.of(program, new Settings(model, SmtReduction.ALL).withDegree(degree), bound);
    } catch (LimitReached reached) {
      throw new UnsupportedProgramException(
          new SourceSpan(0, 0, ""), reached.getMessage() + " at bound " + bound);
    }
  }

  /** Returns the degree to ask for, or nothing for free clocks. */
  static OptionalInt degree(ClockMode clocks, Query query) {
    if (query.goal() != Goal.CYCLE
        || clocks instanceof ClockMode.Free
        || (clocks instanceof ClockMode.Automatic
            && !BoundedCheck.theoremCovers(query.program()))) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        clocks instanceof ClockMode.Parts parts
            ? parts.count()
            : ClockMode.fullDegree(query.program()));
  }

  /** Adds the figures to what a query of some degree, or with free clocks, has shown. */
  static EngineResult report(Finding finding, int bound, OptionalInt degree) {
    int shown =
        finding instanceof Finding.Violation it ? it.computation().degree() : degree.orElse(0);
    Map<String, Long> figures = Map.of("bound", (long) bound, "degree", (long) shown);
    return new EngineResult(
        finding, figures, Optional.of(degree.isPresent() ? "normal-form" : "free-clocks"));
  }
}
