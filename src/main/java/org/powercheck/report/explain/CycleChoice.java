package org.powercheck.report.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.powercheck.power.Edge;
import org.powercheck.power.Effect;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;

/**
 * Chooses the cycle that explains a failure. A trace can have several, some of them harmless, so a
 * cycle through a load that decides the failure is preferred; next one through a load that its
 * value comes from.
 */
final class CycleChoice {
  /** In a longer trace any cycle is taken, because the search compares every pair of accesses. */
  private static final int MOST_ACCESSES = 1000;

  private CycleChoice() {}

  /** Returns a cycle that enters and leaves each thread once; none if SC has this trace too. */
  static List<Edge> through(List<Node> loads, Trace trace) {
    List<Edge> any = trace.cycle().orElse(List.of());
    List<Occurrence> accesses =
        trace.threads().stream()
            .flatMap(List::stream)
            .filter(
                node ->
                    node.effect() instanceof Effect.Read || node.effect() instanceof Effect.Write)
            .map(Node::id)
            .toList();
    if (any.isEmpty() || accesses.size() > MOST_ACCESSES) {
      return any;
    }
    List<Node> onAny =
        any.stream()
            .map(edge -> trace.node(edge.from()))
            .filter(node -> node.effect() instanceof Effect.Read)
            .toList();
    return Stream.of(loads, DecisiveLoads.upstream(loads, trace), onAny)
        .flatMap(
            choice ->
                choice.stream()
                    .map(load -> shortest(load.id(), accesses, trace))
                    .filter(CycleChoice::isPlain)
                    .min(Comparator.comparingInt(List::size))
                    .stream())
        .findFirst()
        .orElse(any);
  }

  /** Returns a shortest cycle through an access, beginning in its first thread. */
  private static List<Edge> shortest(Occurrence start, List<Occurrence> accesses, Trace trace) {
    Map<Occurrence, Edge> arrivals = new HashMap<>();
    Deque<Occurrence> waiting = new ArrayDeque<>(List.of(start));
    while (!waiting.isEmpty() && !arrivals.containsKey(start)) {
      Occurrence from = waiting.remove();
      for (Occurrence to : accesses) {
        Optional<Edge.Kind> kind =
            arrivals.containsKey(to) ? Optional.empty() : trace.relation(from, to);
        if (kind.isPresent()) {
          arrivals.put(to, new Edge(kind.get(), from, to));
          waiting.add(to);
        }
      }
    }
    List<Edge> cycle = new ArrayList<>();
    for (Edge edge = arrivals.get(start);
        edge != null;
        edge = edge.from().equals(start) ? null : arrivals.get(edge.from())) {
      cycle.add(0, edge);
    }
    cycle.stream()
        .min(
            Comparator.<Edge>comparingInt(edge -> edge.from().thread())
                .thenComparingInt(edge -> edge.from().index()))
        .ifPresent(first -> Collections.rotate(cycle, -cycle.indexOf(first)));
    return cycle;
  }

  /**
   * Whether each thread is left once, and every load is an end of its thread's one {@code po} edge.
   */
  private static boolean isPlain(List<Edge> cycle) {
    Set<Integer> left = new HashSet<>();
    for (int at = 0; at < cycle.size(); at++) {
      Edge edge = cycle.get(at);
      Edge.Kind next = cycle.get((at + 1) % cycle.size()).kind();
      boolean plain =
          switch (edge.kind()) {
            case PO -> next != Edge.Kind.PO;
            case SRC -> next == Edge.Kind.PO;
            case CO, CF -> next != Edge.Kind.CO;
          };
      if (!plain || (edge.kind() != Edge.Kind.PO && !left.add(edge.from().thread()))) {
        return false;
      }
    }
    return !cycle.isEmpty();
  }
}
