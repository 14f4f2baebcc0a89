package org.powercheck.explicit.sc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.Move.Arrival;

/**
 * Partial-order reduction, after Lipton. An access is <em>racy</em> if in some SC state it and
 * another thread's access to its cell, one of them a store, are both next. Any other move is
 * <em>quiet</em>, and can be put off until just before its thread's next move without changing the
 * trace. So a thread runs in blocks: some quiet moves and then a racy one, with no other thread in
 * between.
 *
 * <p>Which accesses are racy is learnt on the way. All count as quiet at first, and a search that
 * meets a race starts again. It cannot miss one: before the first race of a run, quiet moves do
 * commute. So that run can be reordered into whole blocks, followed by a part of a block for each
 * thread, and the race lies between two of those parts. {@link #learnRaces} compares exactly them.
 */
public final class Blocks {
  /** A thread could make quiet moves for ever, so a block is cut after so many. */
  private static final int MOST_MOVES = 256;

  private final ScSystem system;
  private final List<Move> accesses = new ArrayList<>();
  private long[] readers = {};
  private long[] writers = {};
  private int movesLeft;
  private @Nullable Move tooFar;

  /** Makes a helper for one Java thread. */
  public Blocks(ScSystem system) {
    this.system = system;
  }

  /** Marks the races between the threads' next blocks, and returns whether any was new. */
  public boolean learnRaces(int[] vector) {
    boolean learnt = false;
    while (endsABlock(vector)) {
      learnt = true;
    }
    return learnt;
  }

  /** Ends blocks at one new race. Only if there is none does it cut a block that is too long. */
  private boolean endsABlock(int[] vector) {
    accesses.clear();
    tooFar = null;
    for (int thread = 0; thread < system.threads; thread++) {
      movesLeft = MOST_MOVES;
      anyInBlock(vector, thread, this::collect);
    }
    if (hasNewRace()) {
      endBlocksAtFirstRace();
      return true;
    }
    if (tooFar != null) {
      system.setRacy(tooFar);
    }
    return tooFar != null;
  }

  private boolean hasNewRace() {
    if (readers.length < system.cells.size()) {
      readers = new long[2 * system.cells.size()];
      writers = readers.clone();
    }
    for (Move access : accesses) {
      (access.writes() ? writers : readers)[access.cell] |= 1L << access.thread;
    }
    boolean found = false;
    for (Move access : accesses) {
      long rivals = writers[access.cell] | (access.writes() ? readers[access.cell] : 0);
      found |= (rivals & ~(1L << access.thread)) != 0 && system.isQuiet(access);
    }
    for (Move access : accesses) {
      readers[access.cell] = 0;
      writers[access.cell] = 0;
    }
    return found;
  }

  /** What a block does after a race may never be next together with the other block's accesses. */
  private void endBlocksAtFirstRace() {
    for (Move first : accesses) {
      for (Move second : accesses) {
        if (first.cell == second.cell
            && first.thread != second.thread
            && (first.writes() || second.writes())
            && (system.isQuiet(first) || system.isQuiet(second))) {
          system.setRacy(first);
          system.setRacy(second);
          return;
        }
      }
    }
  }

  private boolean collect(Move move) {
    if (move.kind != Move.Kind.LOCAL) {
      accesses.add(move);
    }
    if (movesLeft < 0 && system.isQuiet(move)) {
      tooFar = move;
      return true;
    }
    return false;
  }

  /** Whether the thread's next block may have an access that passes a test. */
  public boolean mayHave(int[] vector, int thread, Predicate<Move> test) {
    movesLeft = MOST_MOVES;
    return anyInBlock(
        vector, thread, move -> movesLeft < 0 || (move.kind != Move.Kind.LOCAL && test.test(move)));
  }

  private boolean anyInBlock(int[] vector, int thread, Predicate<Move> test) {
    for (Move move : system.moves(vector, thread)) {
      int result = system.resultOf(vector, move);
      movesLeft--;
      if (test.test(move)) {
        return true;
      }
      boolean mayFail = move.kind == Move.Kind.CONDITIONAL && !move.from.inPair;
      if ((mayFail && anyAfter(vector, move, 0, test))
          || ((!move.writes() || system.canWrite(vector, move))
              && anyAfter(vector, move, result, test))) {
        return true;
      }
    }
    return false;
  }

  private boolean anyAfter(int[] vector, Move move, int result, Predicate<Move> test) {
    if (!system.mayContinueBlock(move)) {
      return false;
    }
    Arrival arrival = system.arrival(move, result);
    if (arrival.futile() || !system.continuesBlock(move, arrival)) {
      return false;
    }
    int[] next = system.copy(vector, system.newVector());
    system.step(next, move, result);
    return anyInBlock(next, move.thread, test);
  }
}
