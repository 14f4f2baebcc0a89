package org.powercheck.syntax.asm.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.powercheck.program.Command;
import org.powercheck.syntax.asm.memory.Origin;

/** A thread while it is being made small. */
public final class Graph {
  /** The state in which the thread starts. */
  public static final int START = 0;

  /** The state in which it has ended. */
  public static final int EXIT = 1;

  private final List<Edge> edges;
  private final List<Long> initial;
  private final List<List<Edge>> outgoing = new ArrayList<>();
  private final List<List<Edge>> incoming = new ArrayList<>();

  /** Takes the edges, and the first value of each register. */
  public Graph(int states, List<Edge> edges, List<Long> initial) {
    this.edges = List.copyOf(edges);
    this.initial = List.copyOf(initial);
    for (int state = 0; state < states; state++) {
      outgoing.add(new ArrayList<>(1));
      incoming.add(new ArrayList<>(1));
    }
    for (Edge edge : edges) {
      outgoing.get(edge.from()).add(edge);
      incoming.get(edge.to()).add(edge);
    }
  }

  /** Returns the number of states. */
  public int states() {
    return outgoing.size();
  }

  public List<Edge> edges() {
    return edges;
  }

  /** Returns the first value of each register. */
  public List<Long> initial() {
    return initial;
  }

  /** Returns this thread with a command before all else. */
  public Graph startingWith(Command first, Origin origin) {
    IntUnaryOperator moved = state -> state == START ? states() : state;
    List<Edge> all = new ArrayList<>(List.of(new Edge(START, states(), first, origin, false)));
    edges.forEach(
        it -> all.add(it.between(moved.applyAsInt(it.from()), moved.applyAsInt(it.to()))));
    return new Graph(states() + 1, all, initial);
  }

  List<Edge> outgoing(int state) {
    return outgoing.get(state);
  }

  List<Edge> incoming(int state) {
    return incoming.get(state);
  }

  Graph withEdges(List<Edge> replacement) {
    return new Graph(states(), replacement, initial);
  }

  /**
   * Returns this graph with each state replaced by another that has the same future. It keeps what
   * can be reached, numbered so that most edges lead forward, and sorts the edges likewise.
   */
  Graph redirected(IntUnaryOperator replacement) {
    int start = replacement.applyAsInt(START);
    List<Integer> order = postorder(start, replacement);
    Collections.reverse(order);
    int[] numbers = new int[states()];
    int count = EXIT + 1;
    for (int state : order) {
      numbers[state] = state == EXIT ? EXIT : state == start ? START : count++;
    }
    Set<Edge> kept = new LinkedHashSet<>();
    for (int state : order) {
      for (Edge edge : outgoing(state)) {
        kept.add(edge.between(numbers[state], numbers[replacement.applyAsInt(edge.to())]));
      }
    }
    return new Graph(count, List.copyOf(kept), initial);
  }

  /** Returns the states that a state leads to, itself included. */
  BitSet reachableFrom(int state) {
    BitSet reached = new BitSet();
    postorder(state, IntUnaryOperator.identity()).forEach(reached::set);
    return reached;
  }

  private List<Integer> postorder(int start, IntUnaryOperator replacement) {
    List<Integer> order = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<int[]> stack = new ArrayDeque<>();
    stack.push(new int[] {start, outgoing(start).size()});
    seen.set(start);
    while (!stack.isEmpty()) {
      int[] top = stack.element();
      if (top[1] == 0) {
        order.add(stack.pop()[0]);
        continue;
      }
      int next = replacement.applyAsInt(outgoing(top[0]).get(--top[1]).to());
      if (!seen.get(next)) {
        seen.set(next);
        stack.push(new int[] {next, outgoing(next).size()});
      }
    }
    return order;
  }
}
