package org.powercheck.smt.idle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * The loads and {@code stwcx.} on which a value depends, each with the formula for its doing so on
 * the path that the thread takes.
 */
record Feeders(Map<Step, Formula> guards) {
  static final Feeders NONE = new Feeders(Map.of());

  static Feeders of(Step step) {
    return new Feeders(Map.of(step, Formula.TRUE));
  }

  /** Returns the feeders where paths meet: those of the path whose formula holds. */
  static Feeders merge(List<Feeders> paths, List<Formula> taken, Problem problem) {
    if (Collections.frequency(paths, paths.get(0)) == paths.size()) {
      return paths.get(0);
    }
    Map<Step, Formula> merged = new LinkedHashMap<>();
    for (int index = 0; index < paths.size(); index++) {
      Formula way = taken.get(index);
      paths
          .get(index)
          .guards
          .forEach((step, guard) -> merged.merge(step, problem.and(way, guard), problem::or));
    }
    return new Feeders(merged);
  }

  Formula include(Step step) {
    return guards.getOrDefault(step, Formula.FALSE);
  }

  Feeders and(Feeders other, Problem problem) {
    if (guards.isEmpty() || other.guards.isEmpty()) {
      return guards.isEmpty() ? other : this;
    }
    Map<Step, Formula> both = new LinkedHashMap<>(guards);
    other.guards.forEach((step, guard) -> both.merge(step, guard, problem::or));
    return new Feeders(both);
  }

  /** Returns the formula for each of them passing a test. */
  Formula all(Problem problem, Function<Step, Formula> test) {
    List<Formula> demands = new ArrayList<>();
    guards.forEach((step, guard) -> demands.add(problem.implies(guard, test.apply(step))));
    return problem.and(demands);
  }
}
