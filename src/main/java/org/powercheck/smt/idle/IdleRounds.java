package org.powercheck.smt.idle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.program.Command;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.rules.Constraint;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.rules.MemoryAccess;
import org.powercheck.smt.rules.PathEncoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.LiveRegisters;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Round;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/**
 * Stops each thread at the end of its first idle round. A round is idle if deleting it from any
 * computation leaves a computation with the same failure, hang or final state. The shortest
 * computation that shows one has no such round, so a bound that cuts off only runs with idle rounds
 * hides nothing.
 *
 * <p>A run is judged by its part within the bounds, and a store beyond them could give a load of
 * that part another value. So only values count that are <em>settled</em> by the round's end.
 */
public final class IdleRounds {
  private final Encoding encoding;
  private final Problem problem;
  private final PathEncoding paths;
  private final Unrolling unrolling;
  private final Map<Integer, Dependencies> dependencies = new HashMap<>();

  /** By point, the formula for an idle round's ending there, given that the thread gets there. */
  private final Map<Point, Formula> endsIdle = new LinkedHashMap<>();

  /** The places of which the solver may spare one: a failing assertion, or a last round's start. */
  private final Map<Point, Formula> spared = new HashMap<>();

  /** Adds the constraints to an encoding. */
  public IdleRounds(Encoding encoding) {
    this.encoding = encoding;
    problem = encoding.problem;
    paths = encoding.paths;
    unrolling = encoding.unrolling;
    if (unrolling.guided() || !encoding.settings.uses(SmtReduction.IDLE_ROUNDS)) {
      return;
    }
    chooseWhatToSpare();
    if (unrolling.purpose() == Purpose.HANG
        && encoding.settings.uses(SmtReduction.SILENT_EXCHANGES)) {
      unrolling.threads().forEach(this::failNeedlessStores);
    }
    for (Round round : unrolling.rounds()) {
      if (!paths.at(round.end()).isFalse()) {
        endsIdle.merge(round.end(), isIdle(round), problem::or);
      }
    }
    endsIdle.forEach(
        (point, idle) ->
            problem.require(Constraint.IDLE_ROUND, idle, paths.anyOf(point.outgoing()).not()));
  }

  /** Returns, by loop, the formula for its bound cutting off a run that has no idle round. */
  public Map<Bounds.Loop, Formula> cutOffs() {
    Map<Bounds.Loop, Formula> byLoop = new LinkedHashMap<>();
    for (PathEncoding.CutOff cut : paths.cutOffs()) {
      Formula idle = endsIdle.getOrDefault(cut.point(), Formula.FALSE);
      byLoop.merge(cut.loop(), problem.and(cut.happens(), idle.not()), problem::or);
    }
    return byLoop;
  }

  /** One assertion is enough for a failure, and each thread that hangs has one last round. */
  private void chooseWhatToSpare() {
    if (unrolling.purpose() == Purpose.FAILURE) {
      spareOneOf(
          unrolling.rounds().stream()
              .flatMap(round -> round.steps().stream())
              .filter(Step::isAssertion)
              .map(Step::from)
              .distinct()
              .toList());
    }
    for (List<Point> thread : unrolling.threads()) {
      if (unrolling.purpose() == Purpose.HANG && thread.stream().anyMatch(Point::endsRound)) {
        spareOneOf(thread.stream().filter(Point::startsLastRound).toList());
      }
    }
  }

  /** Only in the last round of a hang does it matter that a needless {@code stwcx.} succeeds. */
  private void failNeedlessStores(List<Point> thread) {
    Formula inLastRound = Formula.FALSE;
    for (Point point : thread) {
      inLastRound = problem.or(inLastRound, spared.getOrDefault(point, Formula.FALSE));
      for (Step step : point.outgoing()) {
        if (step.isNeedless()) {
          problem.require(Constraint.IDLE_ROUND, paths.effective(step), inLastRound);
        }
      }
    }
  }

  private void spareOneOf(List<Point> points) {
    Formula another = Formula.FALSE;
    for (Point point : points) {
      Formula mark = problem.variable(new Name("spared", point.firstStep(), point.index()));
      spared.put(point, mark);
      problem.require(Constraint.IDLE_ROUND, mark, problem.and(paths.at(point), another.not()));
      another = problem.or(another, mark);
    }
  }

  private Formula isIdle(Round round) {
    Point start = round.start();
    Point end = round.end();
    Dependencies thread =
        dependencies.computeIfAbsent(round.thread(), number -> new Dependencies(encoding, number));
    List<Formula> demands = new ArrayList<>(List.of(paths.at(start)));
    for (int register : unrolling.changing(round)) {
      Formula equal = paths.equal(start.register(register), end.register(register));
      if (equal.isFalse()) {
        return equal;
      }
      demands.add(equal);
      demands.add(thread.isSettled(thread.of(register, start), end));
      demands.add(thread.isSettled(thread.of(register, end), end));
    }
    LiveRegisters live = unrolling.live().get(round.thread());
    for (int register : live.dependencies(end.state()).stream().toArray()) {
      demands.add(thread.isReadyAsEarly(thread.of(register, start), thread.of(register, end), end));
    }
    List<MemoryAccess> accesses = encoding.accessesOf(round.accesses());
    for (MemoryAccess access : accesses) {
      Step step = access.step;
      if (step.isPlainStore() || (step.isAtomic() && live.reservation(end.state()))) {
        demands.add(paths.executed(step).not());
      } else if (step.isConditional()) {
        Formula fails =
            problem.and(access.effective.not(), thread.isSettled(Feeders.of(step), end));
        demands.add(
            problem.implies(
                paths.executed(step), problem.or(fails, isSilent(access, accesses, thread, end))));
      }
    }
    // The last round of a hang needs no sparing from itself: the thread stops at its end anyway.
    int first = start.index() + (unrolling.purpose() == Purpose.HANG ? 1 : 0);
    for (Point point : unrolling.threads().get(round.thread()).subList(first, end.index())) {
      demands.add(spared.getOrDefault(point, Formula.FALSE).not());
    }
    return problem.and(demands);
  }

  /** Returns the formula for a {@code stwcx.} offering what the round's last {@code lwarx} read. */
  private Formula isSilent(
      MemoryAccess store, List<MemoryAccess> round, Dependencies thread, Point end) {
    if (!encoding.settings.uses(SmtReduction.SILENT_EXCHANGES)) {
      return Formula.FALSE;
    }
    List<Formula> options = new ArrayList<>();
    Formula noneSince = Formula.TRUE;
    for (int index = round.indexOf(store) - 1; index >= 0; index--) {
      Step earlier = round.get(index).step;
      if (earlier.isAtomic() && store.step.mayFollow(earlier)) {
        if (earlier.isLoad()) {
          options.add(
              problem.and(
                  paths.executed(earlier), noneSince, writesBack(store, earlier, thread, end)));
        }
        noneSince = problem.and(noneSince, paths.executed(earlier).not());
      }
    }
    return problem.or(options);
  }

  private Formula writesBack(MemoryAccess store, Step load, Dependencies thread, Point end) {
    if (store.step.value().equals(load.result())) {
      return Formula.TRUE;
    }
    Feeders offered = thread.of(((Command.Write) store.step.command()).value(), store.step);
    return problem.and(
        encoding.sources.written(store).sameAs(problem, paths.value(load.result())),
        thread.isSettled(offered.and(Feeders.of(load), problem), end));
  }
}
