package org.powercheck.smt.query;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.powercheck.program.Command;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Round;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/**
 * The registers that steer the last round of a thread, or any repetition of it: those whose values
 * reach an access or a branch on the path that it takes. A counter that steers nothing may go on
 * counting. The solver chooses a set, which must hold all that the round needs in order to run and
 * to compute that set again.
 */
final class SteeringRegisters {
  private final Encoding encoding;
  private final Problem problem;

  /** For each register that some round may change, the formula for its being in the set. */
  private final Map<Integer, Formula> chosen = new TreeMap<>();

  /** By point and register, the formula for the rest of the thread's path needing its value. */
  private final Map<Point, Map<Integer, Formula>> needed = new HashMap<>();

  SteeringRegisters(Encoding encoding, int thread, Set<Step> inRounds) {
    this.encoding = encoding;
    problem = encoding.problem;
    BitSet written = new BitSet();
    inRounds.forEach(step -> step.command().writes().ifPresent(written::set));
    written.stream()
        .forEach(
            register ->
                chosen.put(register, problem.variable(new Name("steers", thread, register))));
    List<Point> points = encoding.unrolling.threads().get(thread);
    Map<Step, Map<Integer, Formula>> after = new HashMap<>();
    for (int index = points.size() - 1; index >= 0; index--) {
      Point point = points.get(index);
      Map<Integer, Formula> here = new TreeMap<>();
      if (point.endsRound()) {
        BitSet live = encoding.unrolling.live().get(thread).values(point.state());
        chosen.forEach(
            (register, member) -> {
              if (live.get(register)) {
                here.put(register, problem.and(encoding.paths.stopsAt(point), member));
              }
            });
      }
      for (Step step : point.outgoing()) {
        if (inRounds.contains(step)) {
          neededBefore(step, Objects.requireNonNull(after.get(step)))
              .forEach(
                  (register, need) ->
                      here.merge(
                          register, problem.and(encoding.paths.executed(step), need), problem::or));
        }
      }
      needed.put(point, here);
      point.incoming().forEach(step -> after.put(step, here));
    }
  }

  private Map<Integer, Formula> neededBefore(Step step, Map<Integer, Formula> after) {
    Map<Integer, Formula> before = new TreeMap<>(after);
    Command command = step.command();
    Formula result =
        command.writes().isPresent() ? before.remove(command.writes().getAsInt()) : null;
    Formula used = step.isAccess() || command instanceof Command.Assume ? Formula.TRUE : result;
    if (used != null) {
      BitSet operands = new BitSet();
      command.operands().forEach(operand -> operand.collectInfluences(operands));
      operands.stream()
          .filter(chosen::containsKey)
          .forEach(register -> before.merge(register, used, problem::or));
    }
    return before;
  }

  /** Returns the formula for their ending as they began, given that the round is the last. */
  Formula areRestored(Round round) {
    List<Formula> demands = new ArrayList<>();
    Objects.requireNonNull(needed.get(round.start()))
        .forEach((register, need) -> demands.add(problem.implies(need, member(register))));
    for (int register : encoding.unrolling.changing(round)) {
      demands.add(
          problem.implies(
              member(register),
              encoding.paths.equal(
                  round.start().register(register), round.end().register(register))));
    }
    return problem.and(demands);
  }

  private Formula member(int register) {
    return chosen.getOrDefault(register, Formula.FALSE);
  }
}
