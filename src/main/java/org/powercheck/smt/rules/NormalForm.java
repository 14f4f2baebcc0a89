package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Formula;
import org.powercheck.solver.IntVariable;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/**
 * Restricts the clocks to the paper's normal form. With N instructions, each has a position from 0
 * to N - 1, and an event with head h happens at time {@code position + (h - 1) * N}. Comparing
 * times is then comparing heads and, within a head, positions. A propagation may instead come after
 * the last head, which means that it never happens.
 */
public final class NormalForm {
  private final Problem problem;
  private final Map<Step, IntVariable> positions = new HashMap<>();

  NormalForm(Problem problem, List<Step> steps, PathEncoding paths, Clocks clocks, int degree) {
    this.problem = problem;
    List<Step> timed = new ArrayList<>();
    for (Step step : steps) {
      if (!step.isLocal() && !paths.executed(step).isFalse()) {
        timed.add(step);
      }
    }
    int length = timed.size();
    IntVariable origin = problem.integer(new Name("origin"));
    Step previous = null;
    for (Step step : timed) {
      IntVariable position = problem.integer(new Name("position", step));
      positions.put(step, position);
      problem.require(
          Constraint.POSITION,
          previous != null && previous.thread() == step.thread()
              ? problem.less(position(previous), position)
              : problem.atMost(origin, position, 0));
      problem.require(Constraint.POSITION, problem.atMost(position, origin, length - 1));
      previous = step;
    }
    for (Clock clock : clocks.all()) {
      if (clock.step != null) {
        Formula never =
            clock.kind == Clock.Kind.PROPAGATE
                ? problem.atMost(origin, clock.variable, -degree * length)
                : Formula.FALSE;
        head(clock.variable, position(clock.step), length, degree, never);
      }
    }
  }

  public IntVariable position(Step step) {
    return Objects.requireNonNull(positions.get(step));
  }

  /** Says that the clock is in no gap before, between or after its times in the heads. */
  private void head(
      IntVariable clock, IntVariable position, int length, int degree, Formula never) {
    problem.require(Constraint.HEAD, problem.atMost(position, clock, 0));
    for (int head = 1; head <= degree; head++) {
      Formula byThisHead = problem.atMost(clock, position, (head - 1) * length);
      Formula later =
          head < degree ? problem.atMost(position, clock, -head * length) : Formula.FALSE;
      problem.require(Constraint.HEAD, problem.or(List.of(byThisHead, later, never)));
    }
  }
}
