package org.powercheck.explicit.search;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.explicit.sc.ThreadCode;

/** Chooses sets of threads that run while the others stay still. */
final class ThreadSubsets {
  /** Beyond so many subsets, running every thread at once is likely to be cheaper. */
  private static final int MOST = 256;

  private ThreadSubsets() {}

  /** Returns the one subset in which every thread runs. */
  static List<Long> everyone() {
    return List.of(-1L);
  }

  /** Returns each pair of threads. */
  static List<Long> pairs(int threads) {
    List<Long> subsets = new ArrayList<>();
    for (int second = 1; second < threads; second++) {
      for (int first = 0; first < second; first++) {
        subsets.add(1L << first | 1L << second);
      }
    }
    return subsets;
  }

  /** Returns all threads that write, with each choice of so many read-only threads. */
  static List<Long> withReaders(List<ThreadCode> threads, int count) {
    long writers = 0;
    List<Integer> readers = new ArrayList<>();
    for (int thread = 0; thread < threads.size(); thread++) {
      if (threads.get(thread).isReadOnly()) {
        readers.add(thread);
      } else {
        writers |= 1L << thread;
      }
    }
    List<Long> subsets = new ArrayList<>();
    choose(readers, Math.min(count, readers.size()), writers, subsets);
    return subsets.size() > MOST ? everyone() : subsets;
  }

  private static void choose(List<Integer> readers, int count, long chosen, List<Long> subsets) {
    if (count == 0) {
      subsets.add(chosen);
      return;
    }
    for (int i = 0; i + count <= readers.size() && subsets.size() <= MOST; i++) {
      List<Integer> later = readers.subList(i + 1, readers.size());
      choose(later, count - 1, chosen | 1L << readers.get(i), subsets);
    }
  }
}
