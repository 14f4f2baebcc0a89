package org.powercheck.smt.idle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.rules.MemoryAccess;
import org.powercheck.smt.rules.PathEncoding;
import org.powercheck.smt.unroll.LiveRegisters;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * What the registers of one thread depend on, and what the thread has done to wait for that. A
 * formula about a point presumes that the thread gets there.
 */
final class Dependencies {
  /** A branch, with the formula for its being executed and depending on some load. */
  private record Branch(Step step, Formula depends) {}

  /** A pair of loads, or of {@code stwcx.}, as seen from the end of a round. */
  private record Pair(Step old, Step fresh, Point end) {}

  private final Encoding encoding;
  private final Problem problem;
  private final PathEncoding paths;
  private final Map<Point, Feeders[]> registers = new HashMap<>();
  private final Map<Step, List<Branch>> branches = new HashMap<>();
  private final List<Step> barriers = new ArrayList<>();
  private final Map<Pair, Formula> replacements = new HashMap<>();

  Dependencies(Encoding encoding, int thread) {
    this.encoding = encoding;
    problem = encoding.problem;
    paths = encoding.paths;
    int count = encoding.unrolling.program().threads().get(thread).registers().size();
    Map<Step, Feeders[]> after = new HashMap<>();
    for (Point point : encoding.unrolling.threads().get(thread)) {
      problem.tick();
      List<Feeders[]> ways = point.incoming().stream().map(after::remove).toList();
      Feeders[] here = ways.size() == 1 ? ways.get(0) : merge(thread, point, ways, count);
      registers.put(point, here);
      point.outgoing().forEach(step -> after.put(step, execute(step, here)));
    }
  }

  private Feeders[] merge(int thread, Point point, List<Feeders[]> ways, int count) {
    Feeders[] merged = new Feeders[count];
    Arrays.fill(merged, Feeders.NONE);
    LiveRegisters live = encoding.unrolling.live().get(thread);
    List<Formula> taken = point.incoming().stream().map(paths::executed).toList();
    for (int register = 0; register < count && !ways.isEmpty(); register++) {
      if (live.values(point.state()).get(register)
          || live.dependencies(point.state()).get(register)) {
        int index = register;
        merged[index] =
            Feeders.merge(ways.stream().map(way -> way[index]).toList(), taken, problem);
      }
    }
    return merged;
  }

  private Feeders[] execute(Step step, Feeders[] before) {
    Command command = step.command();
    if (command instanceof Command.Assume assume) {
      of(assume.condition(), step)
          .guards()
          .forEach(
              (feeder, guard) ->
                  branches
                      .computeIfAbsent(feeder, unused -> new ArrayList<>())
                      .add(new Branch(step, problem.and(paths.executed(step), guard))));
    } else if (command instanceof Command.Fence) {
      barriers.add(step);
    }
    if (command.writes().isEmpty()) {
      return before;
    }
    Feeders[] changed = before.clone();
    changed[command.writes().getAsInt()] =
        command instanceof Command.Assign assign ? of(assign.value(), step) : Feeders.of(step);
    return changed;
  }

  Feeders of(int register, Point point) {
    return Objects.requireNonNull(registers.get(point))[register];
  }

  /** Returns the feeders of one of a step's operands. */
  Feeders of(Expr operand, Step step) {
    Feeders all = Feeders.NONE;
    for (int register : operand.registers().stream().toArray()) {
      all = all.and(of(register, step.from()), problem);
    }
    return all;
  }

  /** Returns the formula for a value's being final before any store after the point commits. */
  Formula isSettled(Feeders value, Point point) {
    return value.all(
        problem, feeder -> problem.or(isTested(feeder, point), isFenced(feeder, point)));
  }

  /**
   * Returns the formula for a register's old value being ready as early as its new one, for all
   * that follows a round. Only then can the round go without delaying a later instruction.
   */
  Formula isReadyAsEarly(Feeders old, Feeders fresh, Point end) {
    if (old.equals(fresh)) {
      return Formula.TRUE;
    }
    return old.all(
        problem,
        feeder -> {
          List<Formula> reasons =
              new ArrayList<>(List.of(fresh.include(feeder), isFenced(feeder, end)));
          fresh
              .guards()
              .forEach(
                  (other, guard) ->
                      reasons.add(problem.and(guard, keepsUpWith(new Pair(feeder, other, end)))));
          return problem.or(reasons);
        });
  }

  private Formula isTested(Step feeder, Point point) {
    return problem.or(
        branches.getOrDefault(feeder, List.of()).stream()
            .filter(branch -> branch.step().index() < point.firstStep())
            .map(Branch::depends)
            .toList());
  }

  /** Returns the formula for a barrier that keeps all later accesses behind a feeder's commit. */
  private Formula isFenced(Step feeder, Point point) {
    List<Formula> options = new ArrayList<>();
    for (Step barrier : barriers) {
      if (barrier.mayFollow(feeder) && point.mayFollow(barrier) && !barrier.is(Barrier.EIEIO)) {
        Formula waits = barrier.is(Barrier.ISYNC) ? isTested(feeder, barrier.from()) : Formula.TRUE;
        options.add(problem.and(paths.executed(barrier), waits));
      }
    }
    return problem.or(options);
  }

  /**
   * An earlier {@code stwcx.} commits first. So does an earlier load of the same location, and if
   * it is satisfied later then both read one store, and it could have been satisfied as early. That
   * needs its address, and no store between the two for the second to read early.
   */
  private Formula keepsUpWith(Pair pair) {
    if (!pair.fresh.mayFollow(pair.old) || pair.old.isLoad() != pair.fresh.isLoad()) {
      return Formula.FALSE;
    }
    if (pair.old.isConditional()) {
      return Formula.TRUE;
    }
    Formula known = replacements.get(pair);
    if (known == null) {
      List<MemoryAccess> loads = encoding.accessesOf(List.of(pair.old, pair.fresh));
      known = loads.size() == 2 ? rereads(loads.get(0), loads.get(1), pair.end) : Formula.FALSE;
      replacements.put(pair, known);
    }
    return known;
  }

  private Formula rereads(MemoryAccess old, MemoryAccess fresh, Point end) {
    Formula same = old.sameLocation(problem, fresh);
    if (same.isFalse()) {
      return same;
    }
    List<Formula> demands =
        new ArrayList<>(List.of(same, isReadyAsEarly(address(old), address(fresh), end)));
    for (MemoryAccess store : old.aliases) {
      if (store.step.isPlainStore()
          && store.step.mayFollow(old.step)
          && fresh.step.mayFollow(store.step)) {
        demands.add(problem.and(store.effective, store.sameLocation(problem, old)).not());
      }
    }
    return problem.and(demands);
  }

  private Feeders address(MemoryAccess access) {
    return of(((Command.Access) access.step.command()).address(), access.step);
  }
}
