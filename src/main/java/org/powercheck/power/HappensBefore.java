package org.powercheck.power;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds a cycle in a trace's happens-before relation. */
final class HappensBefore {
  private HappensBefore() {}

  /** Returns a cycle without chords, starting at its first instruction in its first thread. */
  static Optional<List<Edge>> cycle(Trace trace) {
    Map<Occurrence, List<Occurrence>> successors = new LinkedHashMap<>();
    for (Edge edge : trace.edges()) {
      successors.computeIfAbsent(edge.from(), unused -> new ArrayList<>()).add(edge.to());
    }
    Set<Occurrence> finished = new HashSet<>();
    for (Occurrence root : successors.keySet()) {
      List<Occurrence> cycle = depthFirst(root, successors, finished);
      if (!cycle.isEmpty()) {
        return Optional.of(edgesOf(trace, withoutChords(trace, cycle)));
      }
    }
    return Optional.empty();
  }

  private static List<Occurrence> depthFirst(
      Occurrence root, Map<Occurrence, List<Occurrence>> successors, Set<Occurrence> finished) {
    List<Occurrence> path = new ArrayList<>();
    Map<Occurrence, Integer> depth = new HashMap<>();
    Deque<Iterator<Occurrence>> pending = new ArrayDeque<>();
    pending.push(List.of(root).iterator());
    while (!pending.isEmpty()) {
      if (pending.element().hasNext()) {
        Occurrence next = pending.element().next();
        if (finished.contains(next)) {
          continue;
        }
        Integer seenAt = depth.putIfAbsent(next, path.size());
        if (seenAt != null) {
          return path.subList(seenAt, path.size());
        }
        path.add(next);
        pending.push(successors.getOrDefault(next, List.of()).iterator());
      } else {
        pending.pop();
        if (!path.isEmpty()) {
          finished.add(path.remove(path.size() - 1));
        }
      }
    }
    return List.of();
  }

  /** Takes shortcuts until none is left; the cycle then enters and leaves each thread once. */
  private static List<Occurrence> withoutChords(Trace trace, List<Occurrence> found) {
    List<Occurrence> cycle = new ArrayList<>(found);
    for (int unchanged = 0; unchanged < cycle.size(); unchanged++) {
      for (int target = cycle.size() - 1; target > 1; target--) {
        if (trace.relation(cycle.get(0), cycle.get(target)).isPresent()) {
          cycle.subList(1, target).clear();
          unchanged = 0;
          break;
        }
      }
      Collections.rotate(cycle, -1);
    }
    Occurrence first =
        Collections.min(
            cycle,
            (a, b) -> a.thread() != b.thread() ? a.thread() - b.thread() : a.index() - b.index());
    Collections.rotate(cycle, -cycle.indexOf(first));
    return cycle;
  }

  private static List<Edge> edgesOf(Trace trace, List<Occurrence> cycle) {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < cycle.size(); i++) {
      Occurrence from = cycle.get(i);
      Occurrence to = cycle.get((i + 1) % cycle.size());
      edges.add(new Edge(trace.relation(from, to).orElseThrow(), from, to));
    }
    return List.copyOf(edges);
  }
}
