package org.powercheck.syntax.asm.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;

/**
 * Follows a chosen value, known only to lie in an interval, to wherever it is used. If every use is
 * decided by the interval, then all its values behave alike; and two intervals for which the same
 * is recorded behave like each other.
 */
final class Behaviour {
  private static final int MOST_POINTS = 2000;

  /** A state, and the registers that were computed from the chosen value and nothing else. */
  private record Point(int state, Map<Integer, Interval> derived) {}

  private final Liveness liveness;
  private final Map<Point, Integer> numbers = new HashMap<>();
  private final Deque<Point> pending = new ArrayDeque<>();
  private final List<Long> record = new ArrayList<>();

  private Behaviour(Liveness liveness) {
    this.liveness = liveness;
  }

  /** Returns a record of what the thread does after a choice, unless the interval is too wide. */
  static Optional<List<Long>> of(Graph graph, Liveness liveness, Edge choice, Interval values) {
    Behaviour behaviour = new Behaviour(liveness);
    behaviour.reach(choice.to(), new HashMap<>(Map.of(choice.target(), values)));
    while (!behaviour.pending.isEmpty()) {
      Point point = behaviour.pending.remove();
      for (Edge edge : graph.outgoing(point.state())) {
        if (behaviour.numbers.size() > MOST_POINTS || !behaviour.follow(edge, point.derived())) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(behaviour.record);
  }

  private boolean follow(Edge edge, Map<Integer, Interval> derived) {
    Command command = edge.command();
    Map<Integer, Interval> after = new HashMap<>(derived);
    after.remove(edge.target());
    boolean isTest = command instanceof Command.Assume || command instanceof Command.Assert;
    for (Expr operand : command.operands()) {
      BitSet registers = new BitSet();
      operand.collectInfluences(registers);
      List<Interval> used =
          registers.stream().mapToObj(derived::get).filter(Objects::nonNull).toList();
      if (used.isEmpty()) {
        continue;
      }
      Interval value = Interval.evaluate(operand, it -> derived.getOrDefault(it, Interval.ALL));
      if (command instanceof Command.Assign && used.size() == registers.cardinality()) {
        after.put(edge.target(), value);
      } else if (value.isPoint() || (isTest && value.excludesZero())) {
        record.addAll(List.of(-1L, isTest && value.excludesZero() ? 1 : value.low()));
        if (command instanceof Command.Assume && !value.excludesZero()) {
          return true;
        }
      } else if (used.stream().allMatch(Interval::isPoint)) {
        used.forEach(point -> record.addAll(List.of(-2L, point.low())));
      } else {
        return false;
      }
    }
    reach(edge.to(), after);
    return true;
  }

  private void reach(int state, Map<Integer, Interval> derived) {
    derived.keySet().removeIf(register -> !liveness.at(state).get(register));
    Point point = new Point(state, derived);
    if (numbers.putIfAbsent(point, numbers.size()) == null && !derived.isEmpty()) {
      pending.add(point);
    }
    record.add((long) Objects.requireNonNull(numbers.get(point)));
  }
}
