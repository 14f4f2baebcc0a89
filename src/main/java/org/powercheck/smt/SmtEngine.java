package org.powercheck.smt;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.powercheck.engine.Degree;
import org.powercheck.engine.Engine;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.power.Model;
import org.powercheck.power.Trace;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.search.BoundedCheck;
import org.powercheck.smt.search.CycleCheck;
import org.powercheck.smt.search.FinalRun;
import org.powercheck.smt.search.FinalStateCheck;
import org.powercheck.smt.search.GrowingSearch;
import org.powercheck.smt.search.GuidedSearch;
import org.powercheck.solver.LimitReached;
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
    Settings settings = freeClocks(query.model());
    if (query.goal() == Goal.CYCLE) {
      settings = settings.withDegree(CycleCheck.degree(options.degree(), query.program()));
    }
    BoundedCheck check = BoundedCheck.of(query.goal(), settings);
    return new GrowingSearch(solvers, query.program(), check, options, query.reporter());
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
        return new GuidedSearch(
            solvers, query, BoundedCheck.of(query.goal(), freeClocks(query.model())), guide);
      }
    };
  }

  /**
   * Returns a search for runs to the final states that a program's question is about, which hands
   * each over as it is found. Its finding is a proof if no wanted state was missed, and otherwise
   * names the limit that may have hidden one.
   */
  public Search finalRuns(
      Program program,
      Model model,
      FinalRun.Wanted wanted,
      Consumer<FinalRun> found,
      Query.Reporter reporter) {
    BoundedCheck check = new FinalStateCheck(freeClocks(model), program.question(), wanted, found);
    return new GrowingSearch(solvers, program, check, options, reporter);
  }

  private Settings freeClocks(Model model) {
    return new Settings(model, options.reductions());
  }

  /**
   * Returns an SMT-LIB 2 script that is satisfiable exactly if the program has a violation within
   * the bound, with the given clocks. The automatic choice is the full degree.
   *
   * @throws UnsupportedProgramException if a run leaves the model, or the script would be too large
   */
  public static String encode(Program program, Model model, int bound, Degree clocks) {
    Degree mode = clocks instanceof Degree.Automatic ? new Degree.Full() : clocks;
    OptionalInt degree = CycleCheck.degree(mode, program);
    try {
      return QueryText.of(program, new Settings(model, SmtReduction.ALL).withDegree(degree), bound);
    } catch (LimitReached reached) {
      throw new UnsupportedProgramException(
          new SourceSpan(0, 0, ""), reached.getMessage() + " at bound " + bound);
    }
  }
}
