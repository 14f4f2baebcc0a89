package org.powercheck.syntax.asm.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.powercheck.program.Command;

/** The registers on which an access, a branch or an assertion may still depend. */
final class Liveness {
  private final BitSet[] live;

  Liveness(Graph graph) {
    live = new BitSet[graph.states()];
    Arrays.setAll(live, state -> new BitSet());
    List<Edge> edges = graph.edges();
    List<BitSet> reads = edges.stream().map(edge -> edge.command().reads()).toList();
    BitSet before = new BitSet();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int index = edges.size() - 1; index >= 0; index--) {
        Edge edge = edges.get(index);
        before.clear();
        before.or(live[edge.to()]);
        if (edge.target() >= 0) {
          before.clear(edge.target());
        }
        if (!isDead(edge)) {
          before.or(reads.get(index));
        }
        before.andNot(live[edge.from()]);
        changed |= !before.isEmpty();
        live[edge.from()].or(before);
      }
    }
  }

  BitSet at(int state) {
    return live[state];
  }

  /** Whether an edge only sets a register that is not needed. */
  boolean isDead(Edge edge) {
    return (edge.command() instanceof Command.Assign || Choices.isChoice(edge))
        && !live[edge.to()].get(edge.target());
  }
}
