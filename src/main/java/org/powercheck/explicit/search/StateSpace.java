package org.powercheck.explicit.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Monitors;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.monitor.Subsumption;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.explicit.table.PackedSet;

/**
 * The states found so far, numbered in the order found. A state is a vector of {@link ScSystem} and
 * the number of a monitor.
 */
final class StateSpace {
  static final int NONE = -1;

  private static final MoveVariant[] VARIANTS = MoveVariant.values();

  private final Subsumption subsumption;
  private final Antichains antichains;
  private final ThreadSorter sorter;

  private final PackedSet vectors = new PackedSet();

  private final IntArrayList vectorOf = new IntArrayList(64);
  private final IntArrayList monitorOf = new IntArrayList(64);
  private final IntArrayList parentOf = new IntArrayList(64);
  private final IntArrayList stepOf = new IntArrayList(64);

  /** How the threads were renumbered on the way to each state; left short while that is 0. */
  private final IntArrayList renumberingOf = new IntArrayList();

  StateSpace(Symmetry symmetry, Monitors monitors, Set<Reduction> reductions) {
    subsumption = new Subsumption(monitors, reductions.contains(Reduction.SUBSUMPTION));
    antichains = new Antichains(subsumption, monitorOf);
    sorter = new ThreadSorter(symmetry, monitors);
  }

  int size() {
    return vectorOf.size();
  }

  /** Adds a first state. */
  void addInitial(int[] vector) {
    add(vector, 0, NONE, 0);
  }

  /**
   * Adds a state that a move leads to, after sorting the threads that are alike.
   *
   * @return the state, or {@link #NONE} if a known one covers it
   */
  @SuppressWarnings("EnumOrdinal") // The number never leaves the search.
  int add(int[] vector, int monitor, int parent, Move move, MoveVariant variant) {
    int renumbering = sorter.sort(vector, monitor);
    int step = move.index << 8 | move.thread << 2 | variant.ordinal();
    int state = add(sorter.vector(), sorter.monitor(), parent, step);
    if (state != NONE && renumbering != 0) {
      renumberingOf.resize(state);
      renumberingOf.add(renumbering);
    }
    return state;
  }

  private int add(int[] vector, int monitor, int parent, int step) {
    int number = vectors.intern(vector);
    int state = size();
    if (!antichains.add(number, monitor, state)) {
      return NONE;
    }
    vectorOf.add(number);
    monitorOf.add(monitor);
    parentOf.add(parent);
    stepOf.add(step);
    return state;
  }

  /** Returns the sorted vector of the last move's state, until the next one is added. */
  int[] added() {
    return sorter.vector();
  }

  /** Whether a later state covers this one, so that it need not be expanded. */
  boolean isCovered(int state) {
    return antichains.isCovered(state);
  }

  void read(int state, int[] into) {
    vectors.read(vectorOf.get(state), into);
  }

  int monitor(int state) {
    return monitorOf.get(state);
  }

  /** Returns a number up to 64 that grows with a state's stamps. */
  int stampCount(int state) {
    return Long.bitCount(subsumption.stamped(monitor(state)));
  }

  /** Returns the states from a first state to this one. */
  List<Integer> pathTo(int last) {
    List<Integer> path = new ArrayList<>();
    for (int state = last; state >= 0; state = parentOf.get(state)) {
      path.add(state);
    }
    Collections.reverse(path);
    return path;
  }

  /** Returns what stands for a state of another space, as the parent of one of this space. */
  static int elsewhere(int state) {
    return NONE - 1 - state;
  }

  /** Returns the state of another space from which the path to this one starts. */
  int origin(int state) {
    return elsewhere(parentOf.get(pathTo(state).get(0)));
  }

  /** Returns the thread whose move led to the state. */
  int movedThread(int state) {
    return stepOf.get(state) >>> 2 & 0x3f;
  }

  /** Returns the number that a thread of a state had in the state before. */
  int formerNumber(int state, int thread) {
    return state < renumberingOf.size() ? sorter.before(renumberingOf.get(state), thread) : thread;
  }

  /** Returns the index of the move that led to the state. */
  int move(int state) {
    return stepOf.get(state) >>> 8;
  }

  MoveVariant variant(int state) {
    return VARIANTS[stepOf.get(state) & 3];
  }

  /** Whether the tables can take no more, however much memory there is. */
  boolean isFull() {
    return vectors.isFull() || size() > 1 << 30;
  }

  long bytes() {
    return vectors.bytes()
        + sorter.bytes()
        + antichains.bytes()
        + 4L * renumberingOf.buffer.length
        + 16L * vectorOf.buffer.length;
  }
}
