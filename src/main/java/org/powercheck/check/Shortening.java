package org.powercheck.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.powercheck.power.Computation;
import org.powercheck.power.Effect;
import org.powercheck.power.Event;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;

/** Drops the instructions that a violation does not need. */
final class Shortening {
  private Shortening() {}

  /** Returns a witness, replayed again, in which each thread stops as early as the cycle allows. */
  static Witness of(Witness witness) {
    int[] needed = needed(witness);
    int[] lengths = witness.trace().threads().stream().mapToInt(List::size).toArray();
    if (Arrays.equals(needed, lengths)) {
      return witness;
    }
    Optional<Witness> shortest = cutTo(witness, needed);
    if (shortest.isPresent()) {
      return shortest.get();
    }
    // A store that nobody reads can still stand in for an earlier one in a barrier's group A.
    Witness best = witness;
    for (int thread = 0; thread < needed.length; thread++) {
      int[] fewer = lengths.clone();
      fewer[thread] = needed[thread];
      Optional<Witness> shorter = cutTo(witness, fewer);
      if (shorter.isPresent()) {
        best = shorter.get();
        lengths = fewer;
      }
    }
    return best;
  }

  /**
   * By thread, how many instructions lead up to the cycle or to a store that one of those reads.
   */
  private static int[] needed(Witness witness) {
    Trace trace = witness.trace();
    int[] needed = new int[trace.threads().size()];
    Deque<Occurrence> pending = new ArrayDeque<>();
    witness.cycle().forEach(edge -> pending.add(edge.from()));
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

  private static Optional<Witness> cutTo(Witness witness, int[] lengths) {
    List<List<Event>> parts = new ArrayList<>();
    for (List<Event> part : witness.computation().parts()) {
      List<Event> kept = new ArrayList<>(part);
      kept.removeIf(event -> event.of().index() >= lengths[event.of().thread()]);
      if (!kept.isEmpty()) {
        parts.add(kept);
      }
    }
    try {
      return Optional.of(
          Witness.replay(witness.program(), witness.model(), new Computation(parts)));
    } catch (ReplayException stillNeeded) {
      return Optional.empty();
    }
  }
}
