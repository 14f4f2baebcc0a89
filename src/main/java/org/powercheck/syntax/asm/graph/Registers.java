package org.powercheck.syntax.asm.graph;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.values.Commands;

/**
 * Renames registers. That changes no dependency, since a command depends only on the last that set
 * each of its registers.
 */
final class Registers {
  private Registers() {}

  /** Gives each unrelated use of a register a register of its own. Takes no dead assignments. */
  static Graph separate(Graph graph) {
    Liveness liveness = new Liveness(graph);
    Webs webs = new Webs();
    for (Edge edge : graph.edges()) {
      liveness.at(edge.to()).stream()
          .filter(register -> register != edge.target())
          .forEach(register -> webs.unite(edge.from(), edge.to(), register));
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Long> initial = new ArrayList<>();
    IntUnaryOperator numberOf =
        web ->
            numbers.computeIfAbsent(
                web,
                key -> {
                  initial.add(0L);
                  return initial.size() - 1;
                });
    for (int register : liveness.at(Graph.START).stream().toArray()) {
      int number = numberOf.applyAsInt(webs.of(Graph.START, register));
      initial.set(number, graph.initial().get(register));
    }
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      int target = edge.target() < 0 ? -1 : numberOf.applyAsInt(webs.of(edge.to(), edge.target()));
      edges.add(rename(edge, it -> numberOf.applyAsInt(webs.of(edge.from(), it)), target));
    }
    return new Graph(graph.states(), edges, initial);
  }

  /** Lets values that are never needed at the same time share a register, the lowest one free. */
  static Graph share(Graph graph) {
    int count = graph.initial().size();
    BitSet[] clashes = clashes(graph);
    List<List<Integer>> copies = new ArrayList<>();
    for (int register = 0; register < count; register++) {
      copies.add(new ArrayList<>(0));
    }
    for (Edge edge : graph.edges()) {
      if (edge.command() instanceof Command.Assign copy && copy.value() instanceof Expr.Reg from) {
        copies.get(copy.target()).add(from.index());
        copies.get(from.index()).add(copy.target());
      }
    }
    int[] shared = new int[count];
    for (int register = 0; register < count; register++) {
      BitSet taken = new BitSet();
      clashes[register].get(0, register).stream().forEach(other -> taken.set(shared[other]));
      shared[register] = taken.nextClearBit(0);
      for (int other : copies.get(register)) {
        if (other < register && !taken.get(shared[other])) {
          shared[register] = shared[other];
        }
      }
    }
    List<Long> initial =
        new ArrayList<>(Collections.nCopies(Arrays.stream(shared).max().orElse(-1) + 1, 0L));
    new Liveness(graph)
        .at(Graph.START).stream().forEach(it -> initial.set(shared[it], graph.initial().get(it)));
    List<Edge> edges =
        graph.edges().stream()
            .map(
                edge ->
                    rename(edge, it -> shared[it], edge.target() < 0 ? -1 : shared[edge.target()]))
            .toList();
    return new Graph(graph.states(), edges, initial);
  }

  private static BitSet[] clashes(Graph graph) {
    Liveness liveness = new Liveness(graph);
    BitSet[] clashes = new BitSet[graph.initial().size()];
    Arrays.setAll(clashes, register -> new BitSet());
    BitSet first = liveness.at(Graph.START);
    first.stream().forEach(register -> clashes[register].or(first));
    for (Edge edge : graph.edges()) {
      if (edge.target() >= 0) {
        clashes[edge.target()].or(liveness.at(edge.to()));
        liveness.at(edge.to()).stream().forEach(other -> clashes[other].set(edge.target()));
      }
    }
    return clashes;
  }

  private static Edge rename(Edge edge, IntUnaryOperator read, int target) {
    return edge.with(
        Commands.map(
            edge.command(),
            expr -> Commands.substitute(expr, register -> new Expr.Reg(read.applyAsInt(register))),
            target));
  }

  /** Sets of pairs of a state and a register, in which the register holds the same thing. */
  private static final class Webs {
    private final LongIntHashMap members = new LongIntHashMap();
    private final IntArrayList parents = new IntArrayList();

    void unite(int from, int to, int register) {
      int first = of(from, register);
      int second = of(to, register);
      parents.set(second, first);
    }

    int of(int state, int register) {
      long key = (long) state << Integer.SIZE | register;
      if (members.putIfAbsent(key, parents.size())) {
        parents.add(parents.size());
      }
      int web = members.get(key);
      while (parents.get(web) != web) {
        parents.set(web, parents.get(parents.get(web)));
        web = parents.get(web);
      }
      return web;
    }
  }
}
