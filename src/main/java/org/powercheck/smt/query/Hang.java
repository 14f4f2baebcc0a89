package org.powercheck.smt.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.powercheck.program.Location;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.rules.MemoryAccess;
import org.powercheck.smt.rules.PathEncoding;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Round;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.values.GuardedValue;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * The formula for a hang: every thread has ended or is stuck, and one that is stuck has made no
 * jump of a loop that is endless by design. A thread is stuck if it stops after a round that it can
 * repeat for ever against the final values of memory, without changing any of them.
 */
public final class Hang {
  private final Encoding encoding;
  private final Problem problem;
  private final PathEncoding paths;
  private final FinalState end;

  private Hang(Encoding encoding) {
    this.encoding = encoding;
    problem = encoding.problem;
    paths = encoding.paths;
    end = new FinalState(encoding);
  }

  /** Returns the formula. */
  public static Formula in(Encoding encoding) {
    return new Hang(encoding).build();
  }

  private Formula build() {
    List<Formula> demands = new ArrayList<>();
    List<Formula> waits = new ArrayList<>();
    List<Round> lastRounds = encoding.unrolling.lastRounds();
    for (int thread = 0; thread < encoding.unrolling.threads().size(); thread++) {
      int owner = thread;
      List<Round> rounds = lastRounds.stream().filter(round -> round.thread() == owner).toList();
      List<Formula> still = new ArrayList<>(List.of(end.hasEnded(thread)));
      if (!rounds.isEmpty()) {
        addStuck(thread, rounds, still, waits);
      }
      demands.add(problem.or(still));
    }
    demands.add(problem.or(waits));
    return problem.and(demands);
  }

  /** A thread stops where its last round ends, so that round is all that it does from its start. */
  private void addStuck(int thread, List<Round> rounds, List<Formula> still, List<Formula> waits) {
    ThreadAutomaton automaton = encoding.unrolling.program().threads().get(thread);
    List<Point> points = encoding.unrolling.threads().get(thread);
    Set<Step> inRounds = new HashSet<>();
    for (Round round : rounds) {
      problem.tick();
      round.steps().stream().filter(step -> !step.isAccess()).forEach(inRounds::add);
      inRounds.addAll(round.accesses());
    }
    Formula[] quiet =
        fromEachPoint(
            points, step -> inRounds.contains(step) ? keepsFinalValues(step) : Formula.FALSE);
    Formula[] hasWayOut =
        fromEachPoint(
            points,
            step ->
                inRounds.contains(step) && automaton.isEndlessJump(step.instructionId())
                    ? Formula.FALSE
                    : Formula.TRUE);
    SteeringRegisters steering = new SteeringRegisters(encoding, thread, inRounds);
    for (Round round : rounds) {
      int start = round.start().index();
      Formula stuck =
          problem.and(
              List.of(
                  paths.at(round.start()),
                  paths.stopsAt(round.end()),
                  quiet[start],
                  steering.areRestored(round),
                  atomicsRepeat(round)));
      still.add(stuck);
      waits.add(problem.and(stuck, hasWayOut[start]));
    }
  }

  /** Returns, by point, the formula for each step executed from there on passing a test. */
  private Formula[] fromEachPoint(List<Point> points, Function<Step, Formula> test) {
    Formula[] all = new Formula[points.size()];
    Formula rest = Formula.TRUE;
    for (int index = all.length - 1; index >= 0; index--) {
      for (Step step : points.get(index).outgoing()) {
        if (!paths.executed(step).isFalse()) {
          rest = problem.and(rest, problem.implies(paths.executed(step), test.apply(step)));
        }
      }
      all[index] = rest;
    }
    return all;
  }

  private Formula keepsFinalValues(Step step) {
    if (!step.isAccess() || step.isPlainStore()) {
      return step.isAccess() ? Formula.FALSE : Formula.TRUE;
    }
    MemoryAccess access = encoding.accessesOf(List.of(step)).get(0);
    GuardedValue value =
        step.isLoad() ? paths.value(step.result()) : encoding.sources.written(access);
    List<Formula> options = new ArrayList<>();
    for (Location location : access.locations()) {
      options.add(
          problem.and(
              access.address.is(location.address()), value.sameAs(problem, end.memory(location))));
    }
    return problem.implies(access.effective, problem.or(options));
  }

  /** Once the round repeats, each {@code stwcx.} in it succeeds exactly if it has a reservation. */
  private Formula atomicsRepeat(Round round) {
    List<MemoryAccess> atomics =
        encoding.accessesOf(round.accesses().stream().filter(Step::isAtomic).toList());
    List<Formula> demands = new ArrayList<>();
    for (int index = 0; index < atomics.size(); index++) {
      MemoryAccess store = atomics.get(index);
      if (store.step.isConditional()) {
        List<Formula> reservations = new ArrayList<>();
        Formula noneSince = Formula.TRUE;
        for (int back = 1; back < atomics.size(); back++) {
          MemoryAccess earlier = atomics.get(Math.floorMod(index - back, atomics.size()));
          Formula executed = paths.executed(earlier.step);
          if (earlier.step.isLoad()) {
            reservations.add(
                problem.and(executed, noneSince, earlier.sameLocation(problem, store)));
          }
          noneSince = problem.and(noneSince, executed.not());
        }
        Formula reserved = problem.or(reservations);
        demands.add(problem.implies(store.effective, reserved));
        demands.add(
            problem.implies(problem.and(paths.executed(store.step), reserved), store.effective));
      }
    }
    return problem.and(demands);
  }
}
