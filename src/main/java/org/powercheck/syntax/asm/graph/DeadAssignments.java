package org.powercheck.syntax.asm.graph;

import org.powercheck.program.Command;
import org.powercheck.program.Expr;

/** Removes assignments that nothing depends on, and those of a register to itself. */
final class DeadAssignments {
  private DeadAssignments() {}

  static Graph remove(Graph graph) {
    Liveness liveness = new Liveness(graph);
    return graph.withEdges(
        graph.edges().stream()
            .map(it -> liveness.isDead(it) || isIdentity(it) ? it.with(new Command.Skip()) : it)
            .toList());
  }

  private static boolean isIdentity(Edge edge) {
    return edge.command() instanceof Command.Assign assign
        && assign.value().equals(new Expr.Reg(assign.target()));
  }
}
