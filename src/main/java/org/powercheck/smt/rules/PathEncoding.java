package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Term;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.smt.values.Evaluation;
import org.powercheck.smt.values.GuardedValue;
import org.powercheck.smt.values.PossibleValues;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/** Which steps each thread executes and what it computes, given what its loads read. */
public final class PathEncoding implements Evaluation.Inputs {
  /** The formula for a thread's being at a point and able to go on, but for the bound of a loop. */
  public record CutOff(Point point, Bounds.Loop loop, Formula happens) {}

  private final Problem problem;
  private final Unrolling unrolling;
  private final PossibleValues possible;
  private final Evaluation values;

  /** A cycle or a hang can need a store that changes nothing. No failure or final state does. */
  private final boolean dropsNeedless;

  private final Formula[] executed;
  private final Formula[] succeeds;
  private final List<CutOff> cutOffs = new ArrayList<>();
  private final List<Formula> valueMissing = new ArrayList<>();

  PathEncoding(
      Problem problem,
      Unrolling unrolling,
      PossibleValues possible,
      Settings settings,
      int valueCap) {
    this.problem = problem;
    this.unrolling = unrolling;
    this.possible = possible;
    dropsNeedless =
        settings.uses(SmtReduction.SILENT_EXCHANGES)
            && (unrolling.purpose() == Purpose.FAILURE
                || unrolling.purpose() == Purpose.FINAL_STATES);
    executed = new Formula[unrolling.steps().size()];
    succeeds = new Formula[executed.length];
    values = new Evaluation(problem, unrolling.terms().size());
    for (List<Point> thread : unrolling.threads()) {
      for (Point point : thread) {
        chooseStep(point, settings.uses(SmtReduction.RUN_ON));
      }
    }
    values.run(unrolling.terms(), possible.relevant(), this, valueCap, possible.isComplete());
    for (List<Point> thread : unrolling.threads()) {
      Map<Integer, List<Formula>> counters = new HashMap<>();
      for (Point point : thread) {
        for (Step step : point.outgoing()) {
          if (step.mayExceedBound()) {
            counters.putIfAbsent(step.instructionId(), new ArrayList<>());
          }
        }
      }
      for (Point point : thread) {
        constrain(point, counters);
      }
    }
    if (unrolling.purpose() != Purpose.CYCLE && !possible.isComplete()) {
      noteMissingResults();
    }
  }

  private void chooseStep(Point point, boolean runOn) {
    Formula here = at(point);
    List<Step> open = new ArrayList<>(2);
    for (Step step : point.outgoing()) {
      executed[step.index()] = Formula.FALSE;
      succeeds[step.index()] = step.isConditional() ? flag(step) : Formula.TRUE;
      if (!here.isFalse() && !possible.neverHolds(step.condition())) {
        open.add(step);
      }
    }
    if (runOn && open.size() == 1 && !point.isExit() && cannotBlock(open.get(0))) {
      executed[open.get(0).index()] = here;
      return;
    }
    Formula other = Formula.FALSE;
    for (Step step : open) {
      Formula taken = problem.variable(new Name("executed", step));
      executed[step.index()] = taken;
      problem.require(Constraint.PATH, taken, problem.and(here, other.not()));
      other = problem.or(other, taken);
    }
  }

  private boolean cannotBlock(Step step) {
    return possible.alwaysHolds(step.condition())
        && possible.isListed(step.address())
        && !step.mayExceedBound()
        && step.from().cuts().isEmpty()
        && !step.from().endsRound();
  }

  private Formula flag(Step conditional) {
    Term flag = conditional.result();
    if (flag.isConstant()) {
      return flag.constant() != 0 ? Formula.TRUE : Formula.FALSE;
    }
    return dropsNeedless && conditional.isNeedless()
        ? Formula.FALSE
        : problem.variable(new Name("succeeds", conditional));
  }

  private void constrain(Point point, Map<Integer, List<Formula>> counters) {
    Formula here = at(point);
    for (Point.Cut cut : point.cuts()) {
      cutOffs.add(new CutOff(point, cut.loop(), problem.and(here, holds(cut.condition()))));
      noteMissing(here, cut.condition());
    }
    for (Step step : point.outgoing()) {
      Formula enabled = holds(step.condition());
      problem.require(Constraint.ASSUME, executed(step), enabled);
      problem.require(Constraint.ASSUME, executed(step), known(step.address()));
      noteMissing(here, step.isLocal() ? step.condition() : step.address());
      List<Formula> counter = counters.isEmpty() ? null : counters.get(step.instructionId());
      if (counter != null) {
        count(step, problem.and(here, enabled), counter);
      }
    }
  }

  /** Element {@code i} of the counter says that earlier copies have run more than i times. */
  private void count(Step step, Formula wanted, List<Formula> counter) {
    if (step.mayExceedBound()) {
      Formula usedUp = counter.get(unrolling.bound() - 1);
      problem.require(Constraint.BOUND, executed(step), usedUp.not());
      cutOffs.add(new CutOff(step.from(), Bounds.Loop.EVERY, problem.and(wanted, usedUp)));
    }
    if (counter.size() < unrolling.bound()) {
      counter.add(Formula.FALSE);
    }
    for (int i = counter.size() - 1; i >= 0; i--) {
      Formula reached = problem.and(executed(step), i == 0 ? Formula.TRUE : counter.get(i - 1));
      counter.set(i, problem.or(counter.get(i), reached));
    }
  }

  private Formula holds(Term condition) {
    return possible.alwaysHolds(condition) ? Formula.TRUE : value(condition).nonZero(problem);
  }

  private void noteMissing(Formula here, Term term) {
    if (!possible.isListed(term)) {
      valueMissing.add(problem.and(here, known(term).not()));
    }
  }

  /** Failures, hangs and final states also look at values that steer no thread. */
  private void noteMissingResults() {
    for (Step step : unrolling.steps()) {
      Term term = step.isLoad() ? step.result() : step.value();
      if (possible.matters(term)) {
        noteMissing(executed(step), term);
      }
    }
    for (int thread = 0; thread < unrolling.threads().size(); thread++) {
      for (Point point : unrolling.threads().get(thread)) {
        if (point.isExit() || point.startsLastRound()) {
          for (int register :
              unrolling.live().get(thread).values(point.state()).stream().toArray()) {
            if (possible.matters(point.register(register))) {
              noteMissing(at(point), point.register(register));
            }
          }
        }
      }
    }
  }

  /** Returns the formula for a term's having one of the values listed for it. */
  private Formula known(Term term) {
    return possible.isListed(term) ? Formula.TRUE : value(term).known(problem);
  }

  @Override
  public void result(Step step, Evaluation soFar, GuardedValue.Builder into) {
    if (step.isConditional()) {
      into.add(0, succeeds[step.index()].not());
      into.add(1, succeeds[step.index()]);
    } else {
      for (long value : possible.of(step.result())) {
        into.add(value, problem.variable(new Name("reads", step, value)));
      }
    }
  }

  @Override
  public Formula executed(Step step) {
    return executed[step.index()];
  }

  /** Returns the formula for "{@code earlier} was executed before", given that {@code later} is. */
  Formula precedes(Step earlier, Step later) {
    if (later.mustFollow(earlier)) {
      return Formula.TRUE;
    }
    return later.mayFollow(earlier) ? executed(earlier) : Formula.FALSE;
  }

  /** Returns the formula for a step's being executed and, if it is a {@code stwcx.}, succeeding. */
  public Formula effective(Step step) {
    return problem.and(executed(step), succeeds[step.index()]);
  }

  /** Returns the formula for the thread's passing through a point, or stopping there. */
  public Formula at(Point point) {
    return point.incoming().isEmpty() ? Formula.TRUE : anyOf(point.incoming());
  }

  public Formula stopsAt(Point point) {
    return problem.and(at(point), anyOf(point.outgoing()).not());
  }

  /** Returns the formula for one of the steps being executed. */
  public Formula anyOf(List<Step> steps) {
    Formula any = Formula.FALSE;
    for (Step step : steps) {
      any = problem.or(any, executed(step));
    }
    return any;
  }

  /** Returns the cases of an operand, less those that it cannot have when its step runs. */
  public GuardedValue value(Term operand, Step step) {
    GuardedValue all = value(operand);
    if (!possible.isComplete() || possible.of(operand, step).containsAll(all.guards().keySet())) {
      return all;
    }
    Map<Long, Formula> guards = new LinkedHashMap<>(all.guards());
    guards.keySet().retainAll(possible.of(operand, step));
    return new GuardedValue(guards);
  }

  /** Returns the formula for two terms being known and equal, given that both are computed. */
  public Formula equal(Term left, Term right) {
    return left.equals(right) ? Formula.TRUE : value(left).sameAs(problem, value(right));
  }

  /** Returns a term's cases; none if its value does not matter. */
  public GuardedValue value(Term term) {
    return values.of(term);
  }

  /** Returns the formula for some thread's being able to go on but for the bound. */
  public Formula boundReached() {
    return problem.or(cutOffs.stream().map(CutOff::happens).toList());
  }

  /** Returns each way in which a bound can be reached. */
  public List<CutOff> cutOffs() {
    return cutOffs;
  }

  /** Returns the formula for some thread's next step needing a value that a cap left out. */
  public Formula valueMissing() {
    return problem.or(valueMissing);
  }
}
