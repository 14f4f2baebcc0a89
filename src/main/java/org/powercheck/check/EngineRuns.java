package org.powercheck.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Interceptor;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.program.Program;

/** Runs single engines on one program, times them, and replays what they find. */
final class EngineRuns {
  final Program program;
  final CheckOptions options;
  final List<String> notices = new ArrayList<>();
  private final Interceptor interceptor;
  private final Map<String, Long> nanos = new HashMap<>();

  EngineRuns(Program program, CheckOptions options, Interceptor interceptor) {
    this.program = program;
    this.options = options;
    this.interceptor = interceptor;
  }

  Answer explicit(Budget budget) {
    return run(
        "explicit",
        () ->
            ExplicitEngine.check(
                program, options.model(), explicitReductions(), options.memoryLimit(), budget));
  }

  Assertions assertions(Budget budget) {
    return AssertionCheck.of(program, explicitReductions(), options.memoryLimit(), budget);
  }

  private Set<Reduction> explicitReductions() {
    return Reductions.enabled(Reduction.class, options.disabledReductions());
  }

  private Answer run(String engine, Supplier<EngineResult> search) {
    long start = System.nanoTime();
    EngineResult result = interceptor.intercept(engine, search.get());
    long total = nanos.merge(engine, System.nanoTime() - start, Long::sum);
    return Answer.replayed(engine, result, program, options.model(), total);
  }
}
