package org.powercheck.automaton;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.program.Command;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/**
 * A program over a finite domain, which the paper takes as given and the automaton needs for its
 * guesses.
 *
 * <p>The domain grows in rounds: each thread runs alone, its loads read every value known so far,
 * and what it stores is added. A store commits after every load that feeds it or an earlier {@code
 * assume}, and those after their sources; so the k-th store to commit in any computation is known
 * after k rounds.
 *
 * @param threads each thread's initial state
 * @param complete whether every computation of the program stays within the domain
 * @param bytes the memory that the threads' states take
 */
record FiniteProgram(Domain domain, List<LocalState> threads, boolean complete, long bytes) {
  private static final int ROUNDS_PER_EFFORT = 4;
  private static final int STATES_PER_EFFORT = 1024;

  /** Grows the domain until it is complete or as far as {@code effort}, from 1, allows. */
  static FiniteProgram of(Program program, long effort, Allowance allowance)
      throws Allowance.Spent {
    Domain domain = new Domain(program.memory());
    long mostStores = mostStores(program);
    for (long round = 0; ; round++) {
      List<LocalGraph> graphs = new ArrayList<>();
      for (ThreadAutomaton thread : program.threads()) {
        graphs.add(new LocalGraph(thread, domain, STATES_PER_EFFORT * effort, allowance));
      }
      boolean closed = round >= mostStores || graphs.stream().allMatch(g -> g.missing().isEmpty());
      boolean cutOff = graphs.stream().anyMatch(LocalGraph::isCutOff);
      if (closed || round >= ROUNDS_PER_EFFORT * effort || (cutOff && round > 0)) {
        List<LocalState> threads = new ArrayList<>();
        for (LocalGraph graph : graphs) {
          threads.add(graph.finish(allowance));
        }
        long bytes = graphs.stream().mapToLong(LocalGraph::bytes).sum();
        return new FiniteProgram(domain, threads, closed && !cutOff, bytes);
      }
      graphs.forEach(graph -> graph.missing().forEach(domain::add));
    }
  }

  /** Returns a bound on the stores in any one computation; there is none if a thread loops. */
  private static long mostStores(Program program) {
    long stores = 0;
    for (ThreadAutomaton thread : program.threads()) {
      if (thread.loops()) {
        return Long.MAX_VALUE;
      }
      stores +=
          thread.instructions().stream().filter(i -> i.command() instanceof Command.Store).count();
    }
    return stores;
  }
}
