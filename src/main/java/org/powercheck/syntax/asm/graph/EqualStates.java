package org.powercheck.syntax.asm.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Merges states from which the same commands follow for ever. To keep source lines true it merges
 * only copies of the same instructions, and a round that was peeled off a loop with that loop. An
 * engine can leave out a wait's failed first round only if that is a round of the loop.
 */
final class EqualStates {
  private record Step(int label, int next) {}

  private EqualStates() {}

  static Graph merge(Graph thread, boolean mergesRounds, Runnable checkStop) {
    int[] copies = classes(thread, edge -> List.of(label(edge), edge.origin()), checkStop);
    Map<Integer, Integer> first = new HashMap<>();
    Graph graph = thread.redirected(state -> first.computeIfAbsent(copies[state], key -> state));
    return mergesRounds ? mergeRounds(graph, checkStop) : graph;
  }

  private static Object label(Edge edge) {
    return List.of(edge.command(), edge.isEndless());
  }

  private static Graph mergeRounds(Graph graph, Runnable checkStop) {
    int[] classes = classes(graph, EqualStates::label, checkStop);
    Map<Integer, List<Integer>> members = new HashMap<>();
    int[] replacement = new int[graph.states()];
    Arrays.setAll(replacement, state -> state);
    for (int state = graph.states() - 1; state >= 0; state--) {
      List<Integer> later = members.computeIfAbsent(classes[state], key -> new ArrayList<>());
      if (!later.isEmpty() && !graph.outgoing(state).isEmpty()) {
        checkStop.run();
        BitSet reachable = graph.reachableFrom(state);
        replacement[state] = later.stream().filter(reachable::get).findFirst().orElse(state);
      }
      if (replacement[state] == state) {
        later.add(state);
      }
    }
    return graph.redirected(state -> replacement[state]);
  }

  /** Returns the coarsest classes in which states have the same labels into the same classes. */
  private static int[] classes(Graph graph, Function<Edge, Object> labelOf, Runnable checkStop) {
    Map<Object, Integer> labels = new HashMap<>();
    IdentityHashMap<Edge, Integer> labelNumbers = new IdentityHashMap<>();
    for (Edge edge : graph.edges()) {
      labelNumbers.put(edge, labels.computeIfAbsent(labelOf.apply(edge), key -> labels.size()));
    }
    int[] classes = new int[graph.states()];
    classes[Graph.EXIT] = 1;
    List<Integer> sizes = new ArrayList<>(List.of(graph.states() - 1, 1));
    BitSet suspect = new BitSet();
    suspect.set(0, graph.states());
    while (!suspect.isEmpty()) {
      checkStop.run();
      Map<Integer, Map<Set<Step>, List<Integer>>> groups = new TreeMap<>();
      for (int state : suspect.stream().toArray()) {
        Set<Step> steps = new HashSet<>();
        for (Edge edge : graph.outgoing(state)) {
          steps.add(new Step(Objects.requireNonNull(labelNumbers.get(edge)), classes[edge.to()]));
        }
        groups
            .computeIfAbsent(classes[state], key -> new LinkedHashMap<>())
            .computeIfAbsent(steps, key -> new ArrayList<>())
            .add(state);
      }
      suspect.clear();
      for (Map<Set<Step>, List<Integer>> ofOneClass : groups.values()) {
        for (List<Integer> group : ofOneClass.values()) {
          // A group leaves its class, unless it is all that is left of it.
          int old = classes[group.get(0)];
          if (group.size() < sizes.get(old)) {
            sizes.set(old, sizes.get(old) - group.size());
            for (int state : group) {
              classes[state] = sizes.size();
              graph.incoming(state).forEach(edge -> suspect.set(edge.from()));
            }
            sizes.add(group.size());
          }
        }
      }
    }
    return classes;
  }
}
