package org.powercheck.automaton;

import java.util.ArrayList;
import java.util.List;

/** The threads that a beautiful cycle passes through, in order, starting with the least. */
record Profile(List<Integer> threads) {
  /** Returns the profiles that have one more thread, to which this one's last can hop. */
  List<Profile> extensions(List<LocalState> initial) {
    List<Profile> extensions = new ArrayList<>();
    for (int next = threads.get(0) + 1; next < initial.size(); next++) {
      if (!threads.contains(next) && mayHop(initial.get(last()), initial.get(next))) {
        List<Integer> longer = new ArrayList<>(threads);
        longer.add(next);
        extensions.add(new Profile(longer));
      }
    }
    return extensions;
  }

  int last() {
    return threads.get(threads.size() - 1);
  }

  boolean contains(int thread) {
    return threads.contains(thread);
  }

  int after(int thread) {
    return threads.get((threads.indexOf(thread) + 1) % threads.size());
  }

  int before(int thread) {
    return threads.get(Math.floorMod(threads.indexOf(thread) - 1, threads.size()));
  }

  /** Whether two threads can still access one address, at least one of them by a store. */
  static boolean mayHop(LocalState one, LocalState other) {
    return one.stores.intersects(other.accesses) || other.stores.intersects(one.accesses);
  }
}
