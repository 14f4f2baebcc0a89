package org.powercheck.syntax.asm.graph;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The passes, in order. None adds, drops or moves an access or a barrier on any path, and each
 * access and branch depends on the same loads afterwards as before.
 */
public final class Passes {
  private static final List<UnaryOperator<Graph>> TIDYING =
      List.of(
          DeadAssignments::remove,
          EmptySteps::remove,
          Registers::separate,
          Substitution::apply,
          DeadAssignments::remove,
          EmptySteps::remove,
          DecidedBranches::skip);

  /** Each round of tidying lets the next see through one more assignment or join. */
  private static final int MOST_ROUNDS = 4;

  private Passes() {}

  /**
   * Returns a small thread that does the same.
   *
   * @param mergesRounds whether a peeled round of a loop is merged into the loop, so that one
   *     command may stand for several instructions of the text
   * @param checkStop throws if reading is to end
   */
  public static Graph run(Graph thread, boolean mergesRounds, Runnable checkStop) {
    Graph graph = tidy(thread, checkStop);
    if (graph.edges().stream().anyMatch(Choices::isChoice)) {
      graph = tidy(Choices.resolve(Registers.separate(graph), checkStop), checkStop);
    }
    graph = Registers.share(Registers.separate(DeadAssignments.remove(graph)));
    graph = EmptySteps.remove(DeadAssignments.remove(graph));
    return EqualStates.merge(graph, mergesRounds, checkStop);
  }

  private static Graph tidy(Graph thread, Runnable checkStop) {
    Graph graph = EmptySteps.remove(thread);
    for (int round = 0, before = -1;
        round < MOST_ROUNDS && graph.edges().size() != before;
        round++) {
      before = graph.edges().size();
      for (UnaryOperator<Graph> pass : TIDYING) {
        checkStop.run();
        graph = pass.apply(graph);
      }
    }
    return graph;
  }
}
