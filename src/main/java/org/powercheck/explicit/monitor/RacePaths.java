package org.powercheck.explicit.monitor;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.Arrays;
import java.util.List;
import org.powercheck.explicit.monitor.Attack.Phase;
import org.powercheck.explicit.sc.Cells;
import org.powercheck.explicit.sc.KnownAccesses;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.table.Tuples;

/**
 * Tells whether an attack can still close a cycle, without running the program.
 *
 * <p>Take a run from a state of the attack to x. A thread that is unmarked in that state gets its
 * first mark in its next block, from an access of another thread. That access can be chosen so that
 * nothing happens between the two, and then both are racy. Going back from x's thread in this way,
 * we get to a thread or a cell that is marked already, and pass no thread twice. So the run has a
 * <em>race path</em>: a mark that goes through each thread's code as in {@link LoneMarks}, and from
 * thread to thread at races. The stamps along that path are at most the run's. If they make x late
 * on every race path, there is no such run.
 */
public final class RacePaths {
  /** Beyond so many points of threads, or offers, following marks costs more than it saves. */
  private static final int MOST_POINTS = 200_000;

  private static final int MOST_OFFERS = 10_000;
  private static final int[] NO_OFFERS = {};

  private final ScSystem system;
  private final KnownAccesses accesses;
  private final Monitors monitors;
  private final Monitor working;
  private final CycleTest test;
  private final Offers offers;
  private final OfferQueue found;
  private final LongObjectHashMap<LoneMarks> byAttack = new LongObjectHashMap<>();
  private final int[] header = new int[Attack.FIELDS];
  private int points;

  /** By thread, its control state. */
  private final int[] states;

  /** By thread, the cells at which it could get its first mark; and all of those. */
  private final long[] entries;

  private long allEntries;

  /** Makes a helper for one Java thread, with a working copy of its own. */
  public RacePaths(KnownAccesses accesses, Monitor working, CycleTest test) {
    system = working.system;
    this.accesses = accesses;
    monitors = working.monitors;
    this.working = working;
    this.test = test;
    offers = new Offers(monitors);
    found = new OfferQueue(offers);
    states = new int[system.threads];
    entries = new long[system.threads];
  }

  /**
   * Whether an attack on a cell and thread may succeed, wherever the threads are when it begins.
   */
  public boolean mayBegin(int odd, int cell) {
    Arrays.fill(states, LoneMarks.ANYWHERE);
    Arrays.fill(entries, Cells.ALL);
    allEntries = Cells.ALL;
    for (Phase phase : List.of(Phase.LOAD, Phase.EARLY)) {
      Attack.set(header, phase, odd, cell);
      LoneMarks marks = marksOf(header);
      found.clear();
      for (int thread = 0; thread < system.threads; thread++) {
        if (thread != odd) {
          take(marks, thread, Offers.OF_X, 0);
        }
      }
      if (reachesX(marks)) {
        return true;
      }
    }
    return false;
  }

  /** Whether some run from a state of an attack may end in x. */
  public boolean mayReachX(int[] vector, int monitor) {
    if (isTooMuch()) {
      return true;
    }
    LoneMarks marks = marksOf(vector);
    int odd = Attack.thread(vector);
    allEntries = 0;
    for (int thread = 0; thread < system.threads; thread++) {
      states[thread] = system.local(vector, thread).state;
      entries[thread] = isUnmarked(monitor, thread) ? entriesOf(vector, thread) : 0;
      allEntries |= entries[thread];
    }
    if (entries[odd] == 0) {
      return ofMarked(marks, vector, monitor, odd).length > 0;
    }
    found.clear();
    for (int cell = 0; cell < system.cellsIn(vector); cell++) {
      int slot = monitors.cellSlot(cell);
      if ((allEntries & Cells.bit(cell)) != 0 && hasMark(monitor, slot)) {
        found.add(offers.of(cell, monitors.blockNumber(monitor, slot)), 0);
      }
    }
    for (int thread = 0; thread < system.threads; thread++) {
      addAll(ofMarked(marks, vector, monitor, thread), 0);
      if (Attack.phase(vector) == Phase.EARLY && thread != odd && isUnmarked(monitor, thread)) {
        take(marks, thread, Offers.OF_X, 0);
      }
    }
    return reachesX(marks);
  }

  private LoneMarks marksOf(int[] vector) {
    long key = Attack.key(vector);
    LoneMarks known = byAttack.get(key);
    if (known == null) {
      known = new LoneMarks(accesses, working, test, offers, vector, this::addPoint);
      byAttack.put(key, known);
    }
    return known;
  }

  private boolean addPoint() {
    points++;
    return isTooMuch();
  }

  private boolean isTooMuch() {
    return points > MOST_POINTS || offers.size() > MOST_OFFERS;
  }

  private boolean hasMark(int monitor, int slot) {
    return Tuples.at(monitors.block(monitor, slot), Monitors.MARKS) != 0;
  }

  /** Whether a thread is still running, and has no mark. */
  private boolean isUnmarked(int monitor, int thread) {
    return states[thread] >= 0 && !hasMark(monitor, Monitors.threadSlot(thread));
  }

  private long entriesOf(int[] vector, int thread) {
    long cells = 0;
    for (Move move : system.moves(vector, thread)) {
      if (move.cell < 0 || system.mayContinueBlock(move)) {
        return accesses.racyNext(thread, states[thread]);
      }
      cells |= !move.writes() || system.canWrite(vector, move) ? Cells.bit(move.cell) : 0;
    }
    return cells;
  }

  private int[] ofMarked(LoneMarks marks, int[] vector, int monitor, int thread) {
    int slot = Monitors.threadSlot(thread);
    if (states[thread] < 0 || !hasMark(monitor, slot)) {
      return NO_OFFERS;
    }
    Move[] moves = system.moves(vector, thread);
    int cell = moves.length == 1 && moves[0].atomic ? moves[0].cell : -1;
    int lasting =
        cell < 0
            ? Offers.NONE
            : offers.lasting(cell, monitors.blockNumber(monitor, monitors.cellSlot(cell)));
    return marks.ofMarked(thread, states[thread], monitors.blockNumber(monitor, slot), lasting);
  }

  private boolean reachesX(LoneMarks marks) {
    while (!found.reachesX() && found.hasNext()) {
      int offer = found.next();
      long cell = found.isCovered(offer) ? 0 : Cells.bit(offers.cell(offer));
      long passed = found.passed(offer);
      for (int thread = 0; thread < system.threads; thread++) {
        if ((entries[thread] & cell) != 0 && (passed >>> thread & 1) == 0) {
          take(marks, thread, offer, passed);
        }
      }
    }
    return found.reachesX();
  }

  private void take(LoneMarks marks, int thread, int offer, long passed) {
    addAll(marks.afterTaking(thread, states[thread], offer), passed | 1L << thread);
  }

  private void addAll(int[] more, long passed) {
    for (int offer : more) {
      if (offer == Offers.REACHES_X || (allEntries & Cells.bit(offers.cell(offer))) != 0) {
        found.add(offer, passed);
      }
    }
  }

  /** Returns about the memory that the marks followed so far take. */
  public long bytes() {
    return 200L * (points + offers.size());
  }
}
