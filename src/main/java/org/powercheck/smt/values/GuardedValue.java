package org.powercheck.smt.values;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * A value as a finite choice: each constant that it may be, with the formula under which it is. On
 * a path that is executed at most one formula holds. If none does, the value is unknown: it is one
 * that a cap on the number of cases has left out.
 */
public record GuardedValue(Map<Long, Formula> guards) {
  static final GuardedValue UNKNOWN = new GuardedValue(Map.of());

  public static GuardedValue of(long constant) {
    return new GuardedValue(Map.of(constant, Formula.TRUE));
  }

  public Formula is(long value) {
    return guards.getOrDefault(value, Formula.FALSE);
  }

  /** Returns the formula for a known value that passes a test. */
  public Formula where(Problem problem, LongPredicate test) {
    List<Formula> passing = new ArrayList<>();
    for (Map.Entry<Long, Formula> entry : guards.entrySet()) {
      if (test.test(entry.getKey())) {
        passing.add(entry.getValue());
      }
    }
    return problem.or(passing);
  }

  /** Returns the value in a solution in which it is known. */
  public long in(Assignment solution) {
    for (Map.Entry<Long, Formula> entry : guards.entrySet()) {
      if (solution.holds(entry.getValue())) {
        return entry.getKey();
      }
    }
    throw new IllegalStateException("a solution leaves a value unknown that it needs");
  }

  public Formula nonZero(Problem problem) {
    return where(problem, value -> value != 0);
  }

  public Formula known(Problem problem) {
    return problem.or(List.copyOf(guards.values()));
  }

  public Formula sameAs(Problem problem, GuardedValue other) {
    List<Formula> options = new ArrayList<>();
    for (Map.Entry<Long, Formula> entry : guards.entrySet()) {
      options.add(problem.and(entry.getValue(), other.is(entry.getKey())));
    }
    return problem.or(options);
  }

  public GuardedValue map(Problem problem, LongUnaryOperator function) {
    Builder builder = new Builder(problem);
    guards.forEach((value, guard) -> builder.add(function.applyAsLong(value), guard));
    return builder.build();
  }

  /** Collects cases, of which it keeps those for the first values up to a cap. */
  public static final class Builder {
    private final Problem problem;
    private final int cap;
    private final Map<Long, List<Formula>> options = new LinkedHashMap<>();
    private boolean capped;

    public Builder(Problem problem) {
      this(problem, Integer.MAX_VALUE);
    }

    Builder(Problem problem, int cap) {
      this.problem = problem;
      this.cap = cap;
    }

    public void add(long value, Formula guard) {
      problem.tick();
      if (guard.isFalse()) {
        return;
      }
      List<Formula> known = options.get(value);
      if (known != null) {
        if (!known.get(0).isTrue()) {
          known.add(guard);
        }
      } else if (options.size() < cap) {
        options.put(value, new ArrayList<>(List.of(guard)));
      } else {
        capped = true;
      }
    }

    public void addAll(GuardedValue cases, Formula guard) {
      cases.guards.forEach((value, own) -> add(value, problem.and(guard, own)));
    }

    boolean isCapped() {
      return capped;
    }

    public GuardedValue build() {
      Map<Long, Formula> guards = new LinkedHashMap<>();
      options.forEach((value, formulas) -> guards.put(value, problem.or(formulas)));
      return new GuardedValue(guards);
    }
  }
}
