package org.powercheck.syntax.asm.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.program.Command;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.Simplifier;
import org.powercheck.syntax.text.Exprs;

/** Removes steps that do nothing, and states that cannot be reached. An empty loop stays one. */
final class EmptySteps {
  private EmptySteps() {}

  static Graph remove(Graph graph) {
    int[] same = new int[graph.states()];
    Arrays.setAll(same, state -> state);
    for (int state = 0; state < same.length; state++) {
      List<Edge> outgoing = graph.outgoing(state);
      if (outgoing.size() == 1 && isEmpty(outgoing.get(0))) {
        same[state] = find(same, outgoing.get(0).to());
      }
    }
    if (find(same, Graph.START) == Graph.EXIT) {
      Edge only = graph.outgoing(Graph.START).get(0).between(Graph.START, Graph.EXIT);
      return new Graph(Graph.EXIT + 1, List.of(only), graph.initial());
    }
    return joinBranches(graph.redirected(state -> find(same, state)));
  }

  private static boolean isEmpty(Edge edge) {
    return edge.command() instanceof Command.Skip && !edge.isEndless();
  }

  private static int find(int[] same, int state) {
    int found = state;
    while (same[found] != found) {
      same[found] = same[same[found]];
      found = same[found];
    }
    return found;
  }

  /** A branch whose two ways lead to the same state leaves only its dependency. */
  private static Graph joinBranches(Graph graph) {
    Simplifier simplifier = new Simplifier(register -> -1);
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      List<Edge> ways = graph.outgoing(edge.from());
      if (ways.size() == 2
          && ways.get(0).to() == ways.get(1).to()
          && ways.get(0).command() instanceof Command.Assume first
          && ways.get(1).command() instanceof Command.Assume second
          && simplifier
              .condition(Exprs.not(first.condition()))
              .equals(simplifier.condition(second.condition()))) {
        if (edge.equals(ways.get(0))) {
          edges.add(edge.with(new Command.Assume(Commands.dependingOn(Exprs.ONE, first.reads()))));
        }
      } else {
        edges.add(edge);
      }
    }
    return graph.withEdges(edges);
  }
}
