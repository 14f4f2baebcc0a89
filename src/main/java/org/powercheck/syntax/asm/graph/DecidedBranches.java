package org.powercheck.syntax.asm.graph;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;

/**
 * Leads a path that has just set a register to a constant past a branch on that register alone. On
 * that path the branch depends on no load. This undoes the flags by which compilers join the ways
 * out of a compare-and-swap.
 */
final class DecidedBranches {
  private DecidedBranches() {}

  static Graph skip(Graph graph) {
    List<Edge> edges =
        graph.edges().stream().map(edge -> edge.between(edge.from(), past(graph, edge))).toList();
    return graph.withEdges(edges).redirected(state -> state);
  }

  private static int past(Graph graph, Edge edge) {
    if (!(edge.command() instanceof Command.Assign assign
        && assign.value() instanceof Expr.Const known)) {
      return edge.to();
    }
    List<Edge> taken = new ArrayList<>();
    for (Edge way : graph.outgoing(edge.to())) {
      if (!(way.command() instanceof Command.Assume assume)
          || assume.reads().stream().anyMatch(register -> register != assign.target())) {
        return edge.to();
      }
      if (assume.condition().evaluate(register -> known.value()) != 0) {
        taken.add(way);
      }
    }
    return taken.size() == 1 ? taken.get(0).to() : edge.to();
  }
}
