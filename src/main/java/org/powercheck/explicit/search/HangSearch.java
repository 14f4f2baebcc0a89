package org.powercheck.explicit.search;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.LocalState;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.RemainingAccesses;
import org.powercheck.program.ThreadAutomaton;

/**
 * A search of SC runs for a state in which every thread has ended or is stuck, and one of them
 * waits. A thread is stuck if, run alone, it can come back to its state without changing memory.
 */
public final class HangSearch extends BreadthFirstSearch {
  private static final int NO_CELL = -1;

  /** A thread that only counts would otherwise be followed for ever. */
  private static final int LONGEST_ROUND = 1 << 12;

  /** A thread that runs alone, and the step by which it got here. */
  private record Solo(
      LocalState local, int reserved, @Nullable Solo before, @Nullable Move move, int result) {}

  /** Makes the search. */
  public HangSearch(Query query, Set<Reduction> reductions, long memoryLimit) {
    super(query, Interest.HANGS, reductions, memoryLimit);
    startWith(ThreadSubsets.everyone());
  }

  @Override
  void examine(int state, int[] vector) {
    List<Solo> rounds = new ArrayList<>();
    boolean waits = false;
    for (int thread = 0; thread < system.threads; thread++) {
      if (!system.hasEnded(vector, thread)) {
        Solo round = round(vector, thread, true);
        if (round == null) {
          return;
        }
        Solo wait = round(vector, thread, false);
        waits |= wait != null;
        rounds.add(wait != null ? wait : round);
      }
    }
    if (waits) {
      RunBuilder run = new RunBuilder(system, space, state);
      rounds.forEach(round -> append(round, run));
      reportRun(run.endEveryThread());
    }
  }

  private static void append(Solo last, RunBuilder run) {
    Deque<Solo> steps = new ArrayDeque<>();
    for (Solo step = last; step != null; step = step.before()) {
      steps.push(step);
    }
    for (Solo step : steps) {
      Move move = step.move();
      if (move != null) {
        run.append(move, MoveVariant.of(move, step.result()), step.result());
      }
    }
  }

  /**
   * Returns the end of a shortest idle round, if there is one. A round that uses a reservation also
   * has a point at which it needs none, and is found from there.
   */
  private @Nullable Solo round(int[] vector, int thread, boolean mayBeEndless) {
    LocalState start = system.local(vector, thread);
    boolean usesReservation = start.future.has(RemainingAccesses.USES_RESERVATION);
    Deque<Solo> pending = new ArrayDeque<>(2);
    pending.add(new Solo(start, NO_CELL, null, null, 0));
    LongHashSet seen = new LongHashSet(4);
    while (!pending.isEmpty() && seen.size() < LONGEST_ROUND) {
      Solo here = pending.remove();
      for (Move move : system.moves(thread, here.local())) {
        Solo next = step(vector, here, move);
        if (next == null || (!mayBeEndless && isEndless(move, next.result()))) {
          continue;
        }
        if (next.local().id == start.id && (!usesReservation || next.reserved() == NO_CELL)) {
          return next;
        }
        if (seen.add((long) next.reserved() << Integer.SIZE | next.local().id)) {
          pending.add(next);
        }
      }
    }
    if (!pending.isEmpty()) {
      ruleOutProof(Limit.SIZE, "a thread takes over " + LONGEST_ROUND + " steps without a store");
    }
    return null;
  }

  /**
   * Makes a move unless it is a plain store or changes memory. No {@code stwcx.} fails by chance.
   */
  private @Nullable Solo step(int[] vector, Solo here, Move move) {
    if (move.kind == Move.Kind.STORE) {
      return null;
    }
    int result = system.resultOf(vector, move);
    int reserved = move.atomic ? move.cell : here.reserved();
    if (move.kind == Move.Kind.CONDITIONAL) {
      result = here.reserved() == move.cell ? 1 : 0;
      reserved = NO_CELL;
      if (result == 1 && move.value != system.value(vector, move.cell)) {
        return null;
      }
    }
    return new Solo(system.arrival(move, result).local(), reserved, here, move, result);
  }

  private boolean isEndless(Move move, int result) {
    ThreadAutomaton automaton = system.code.get(move.thread).automaton;
    return automaton.isEndlessJump(move.op.id())
        || Arrays.stream(system.arrival(move, result).locals())
            .anyMatch(op -> automaton.isEndlessJump(op.id()));
  }
}
