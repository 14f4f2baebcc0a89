package org.powercheck.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.power.Computation;
import org.powercheck.power.Event;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Command;

/** The word that a run of the multiheaded automaton generates: each head writes one part. */
final class Output {
  private final Domain domain;
  private final List<List<Event>> parts = new ArrayList<>();
  private final List<Key> coherence = new ArrayList<>();
  private final Map<Key, Occurrence> stores = new HashMap<>();

  private Output(Transitions.Setting setting) {
    domain = setting.domain();
    for (int head = 0; head < setting.heads(); head++) {
      parts.add(new ArrayList<>());
    }
  }

  /** Returns the computation of the run that ends with a move, less its empty parts. */
  static Computation of(Move last, Transitions.Setting setting) {
    Deque<Move> run = new ArrayDeque<>();
    for (Move move = last; move != null; move = move.previous()) {
      run.push(move);
    }
    Output output = new Output(setting);
    Map<Integer, Integer> instrCount = new HashMap<>();
    List<Occurrence> ids = new ArrayList<>();
    for (Move move : run) {
      Occurrence id =
          new Occurrence(move.thread(), instrCount.merge(move.thread(), 1, Integer::sum) - 1);
      ids.add(id);
      output.placeKey(move, id);
    }
    int position = 0;
    for (Move move : run) {
      output.write(move, ids.get(position++));
    }
    output.parts.removeIf(List::isEmpty);
    return new Computation(output.parts);
  }

  /** Undoes normalisation: a new key goes directly above the one that it was put above. */
  private void placeKey(Move move, Occurrence id) {
    Key key = move.key();
    if (key != null && key.below != null && !coherence.contains(key)) {
      coherence.add(coherence.indexOf(key.below) + 1, key);
    }
    if (key != null && move.step().command() instanceof Command.Store) {
      stores.put(key, id);
    }
  }

  private void write(Move move, Occurrence id) {
    parts.get(0).add(new Event.Fetch(id, move.step().instruction()));
    List<Event> commit = parts.get(move.commit());
    Key key = move.key();
    if (key == null) {
      commit.add(new Event.Commit(id));
      return;
    }
    long address = domain.locations().get(domain.contents().get(key.content).address()).address();
    if (move.step().command() instanceof Command.Load) {
      Occurrence source = stores.getOrDefault(key, Occurrence.INITIAL);
      parts.get(move.satisfy()).add(new Event.Load(id, address, source));
      commit.add(new Event.Commit(id));
      return;
    }
    commit.add(new Event.CommitStore(id, address, coherence.indexOf(key) + 1L));
    commit.add(new Event.Propagate(id, id.thread()));
    for (Move.Propagation propagation : move.propagations()) {
      parts.get(propagation.head()).add(new Event.Propagate(id, propagation.thread()));
    }
  }
}
