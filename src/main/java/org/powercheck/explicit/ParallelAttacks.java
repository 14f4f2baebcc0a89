package org.powercheck.explicit;

import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Background;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.explicit.search.AttackSearch;

/** Runs searches that share nothing but an SC graph, on all cores. Together they are complete. */
final class ParallelAttacks {
  /** Each search first gets a turn of so many states, since violations mostly turn up early. */
  private static final long FIRST_TURN = 2000;

  private record Turn(AttackSearch search, long quota) {}

  private final Deque<Turn> waiting = new ConcurrentLinkedDeque<>();
  private final boolean wantsWitness;

  /** What ends all the searches: a violation, or a cycle where no witness is wanted. */
  private volatile @Nullable Finding decisive;

  /** What the searches come to if none is decisive: a proof, or why there is none. */
  private volatile Finding otherwise;

  private volatile @Nullable Finding paused;

  /** Takes the searches, and what the search of their graph found. */
  ParallelAttacks(List<AttackSearch> searches, Finding ofGraph, boolean wantsWitness) {
    searches.forEach(search -> waiting.add(new Turn(search, FIRST_TURN)));
    otherwise = ofGraph;
    this.wantsWitness = wantsWitness;
  }

  Finding run(Budget budget) {
    AtomicBoolean failed = new AtomicBoolean();
    Budget shared = budget.until(() -> decisive != null || failed.get());
    paused = null;
    work(Math.min(Runtime.getRuntime().availableProcessors(), waiting.size()), shared, failed);
    Finding found = decisive;
    return found != null ? found : Objects.requireNonNullElse(paused, otherwise);
  }

  /**
   * Works on this Java thread and on further ones, until no search is left or the budget is spent.
   */
  private boolean work(int workers, Budget budget, AtomicBoolean failed) {
    Background<Boolean> others =
        workers > 1 ? new Background<>(() -> work(workers - 1, budget, failed)) : null;
    boolean ended = false;
    try {
      Turn turn = waiting.poll();
      while (turn != null && take(turn, budget)) {
        turn = waiting.poll();
      }
      ended = true;
    } finally {
      failed.compareAndSet(false, !ended);
      if (others != null) {
        others.await();
      }
    }
    return true;
  }

  /** Gives a search its turn, and returns false if the budget ended that. */
  private boolean take(Turn turn, Budget budget) {
    Finding finding = turn.search().runUpTo(turn.quota(), budget).orElse(null);
    Limit limit = finding instanceof Finding.Undecided open ? open.limit() : null;
    if (finding == null) {
      waiting.addLast(new Turn(turn.search(), Long.MAX_VALUE));
      return true;
    }
    if (limit == Limit.TIME || limit == Limit.CANCELLED) {
      waiting.addFirst(turn);
      paused = finding;
      return false;
    }
    turn.search().release();
    if (finding instanceof Finding.Violation || (limit == Limit.METHOD && !wantsWitness)) {
      decisive = finding;
    } else if (limit != null) {
      otherwise = finding;
    }
    return true;
  }
}
