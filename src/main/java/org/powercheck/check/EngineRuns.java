package org.powercheck.check;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.powercheck.automaton.AutomatonEngine;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Interceptor;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.smt.SmtEngine;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;

/** Runs single engines on one program, times them, and replays what they find. */
final class EngineRuns {
  final CheckOptions options;
  final Set<String> notices = new LinkedHashSet<>();
  private final Program program;
  private final Solvers solvers;
  private final Interceptor interceptor;
  private final Set<Reduction> reductions;
  private final Map<String, Long> nanos = new HashMap<>();

  EngineRuns(Program program, CheckOptions options, Solvers solvers, Interceptor interceptor) {
    this.program = program;
    this.options = options;
    this.solvers = solvers;
    this.interceptor = interceptor;
    reductions = Reductions.explicit(options.disabledReductions());
  }

  Answer explicit(Budget budget) {
    return run(
        "explicit",
        () ->
            ExplicitEngine.check(
                program, options.model(), reductions, options.memoryLimit(), budget));
  }

  Answer automaton(Budget budget) {
    return run(
        "automaton",
        () ->
            new AutomatonEngine(options.memoryLimit())
                .start(new Query(program, options.model(), Goal.CYCLE))
                .run(budget));
  }

  Answer smt(int bound, Budget budget) {
    Set<SmtReduction> enabled = Reductions.smt(options.disabledReductions());
    return withSolver(
        SmtOptions.defaults().withReductions(enabled).withBounds(bound, bound),
        engine -> engine,
        budget);
  }

  Answer smtAlong(Witness guide, Budget budget) {
    return withSolver(SmtOptions.defaults(), engine -> engine.along(guide.trace()), budget);
  }

  Assertions assertions(Budget budget) {
    return AssertionCheck.of(program, reductions, options.memoryLimit(), budget);
  }

  private Answer withSolver(
      SmtOptions smt, Function<SmtEngine, org.powercheck.engine.Engine> choice, Budget budget) {
    return run(
        "smt",
        () -> {
          var pool = solvers.of(options.solver());
          EngineResult result =
              choice
                  .apply(new SmtEngine(pool, smt))
                  .start(new Query(program, options.model(), Goal.CYCLE))
                  .run(budget);
          pool.notice().ifPresent(notices::add);
          return result;
        });
  }

  private Answer run(String engine, Supplier<EngineResult> search) {
    long start = System.nanoTime();
    EngineResult result = interceptor.intercept(engine, search.get());
    long total = nanos.merge(engine, System.nanoTime() - start, Long::sum);
    return Answer.replayed(engine, result, program, options.model(), total);
  }
}
