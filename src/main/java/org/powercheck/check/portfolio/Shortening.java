package org.powercheck.check.portfolio;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.powercheck.engine.Query;
import org.powercheck.power.Computation;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Effect;
import org.powercheck.power.Event;
import org.powercheck.power.Evidence;
import org.powercheck.power.Failure;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;

/** Drops the instructions that a violation does not need. */
final class Shortening {
  private Shortening() {}

  /**
   * Returns evidence, replayed again, in which each thread stops as early as the violation allows.
   */
  static Evidence of(Query query, Evidence evidence) {
    List<Occurrence> culprits = new ArrayList<>();
    if (evidence instanceof Witness cyclic) {
      cyclic.cycle().forEach(edge -> culprits.add(edge.from()));
    } else if (((Counterexample) evidence).failure() instanceof Failure.Assertion failed) {
      culprits.add(failed.at().id());
    } else {
      // A final state and a hang are about where every thread is.
      return evidence;
    }
    int[] needed = needed(evidence.trace(), culprits);
    int[] lengths = evidence.trace().threads().stream().mapToInt(List::size).toArray();
    if (Arrays.equals(needed, lengths)) {
      return evidence;
    }
    Optional<Evidence> shortest = cutTo(query, evidence, needed);
    if (shortest.isPresent()) {
      return shortest.get();
    }
    // A store that nobody reads can still stand in for an earlier one in a barrier's group A.
    Evidence best = evidence;
    for (int thread = 0; thread < needed.length; thread++) {
      int[] fewer = lengths.clone();
      fewer[thread] = needed[thread];
      Optional<Evidence> shorter = cutTo(query, evidence, fewer);
      if (shorter.isPresent()) {
        best = shorter.get();
        lengths = fewer;
      }
    }
    return best;
  }

  /**
   * By thread, how many instructions lead up to a culprit or to a store that one of those reads.
   */
  private static int[] needed(Trace trace, List<Occurrence> culprits) {
    int[] needed = new int[trace.threads().size()];
    Deque<Occurrence> pending = new ArrayDeque<>(culprits);
    while (!pending.isEmpty()) {
      Occurrence last = pending.remove();
      while (!last.isInitial() && needed[last.thread()] <= last.index()) {
        Node node = trace.threads().get(last.thread()).get(needed[last.thread()]++);
        if (node.effect() instanceof Effect.Read read) {
          pending.add(read.source());
        }
      }
    }
    return needed;
  }

  private static Optional<Evidence> cutTo(Query query, Evidence evidence, int[] lengths) {
    List<List<Event>> parts = new ArrayList<>();
    for (List<Event> part : evidence.computation().parts()) {
      List<Event> kept = new ArrayList<>(part);
      kept.removeIf(event -> event.of().index() >= lengths[event.of().thread()]);
      if (!kept.isEmpty()) {
        parts.add(kept);
      }
    }
    try {
      return Optional.of(Answer.replay(query, new Computation(parts)));
    } catch (ReplayException stillNeeded) {
      return Optional.empty();
    }
  }
}
