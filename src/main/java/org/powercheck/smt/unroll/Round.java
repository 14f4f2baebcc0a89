package org.powercheck.smt.unroll;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.solver.LimitReached;

/**
 * Two copies of one control state, with some path from the first to the second that has no plain
 * store. Only such a round can be idle, or be the last of a thread that hangs.
 *
 * @param steps includes every step between the two. If a thread passes both points, those of these
 *     that it executes are exactly its path from one to the other
 */
public record Round(int thread, Point start, Point end, List<Step> steps) {
  /** Returns the rounds between those points of a thread at which one may start. */
  static List<Round> among(int thread, List<Point> points, List<Step> steps, Budget budget) {
    List<Round> rounds = new ArrayList<>();
    // By point, the possible starts from which it can be reached without a plain store.
    BitSet[] starts = new BitSet[points.size()];
    for (Point end : points) {
      BitSet reaching = new BitSet();
      for (Step step : end.incoming()) {
        if (!step.isPlainStore()) {
          reaching.or(starts[step.from().index()]);
        }
      }
      if (end.startsRounds) {
        LimitReached.checkBudget(budget);
        for (int i = reaching.nextSetBit(0); i >= 0; i = reaching.nextSetBit(i + 1)) {
          Point start = points.get(i);
          if (start.state() == end.state()) {
            rounds.add(
                new Round(thread, start, end, steps.subList(start.firstStep(), end.firstStep())));
            end.endsRound = true;
          }
        }
        if (rounds.size() > MOST_ROUNDS) {
          throw new LimitReached(Limit.SIZE, "the unrolled program has too many rounds");
        }
        reaching.set(end.index());
      }
      starts[end.index()] = reaching;
    }
    return rounds;
  }

  private static final int MOST_ROUNDS = 20_000;

  /** Returns the accesses that may lie between the two points. */
  public List<Step> accesses() {
    return steps.stream().filter(step -> step.isAccess() && end.mayFollow(step)).toList();
  }

  /** Returns the registers, among some, that are not sure to end as they began. */
  public List<Integer> changing(BitSet registers) {
    return registers.stream()
        .filter(r -> !start.register(r).equals(end.register(r)))
        .boxed()
        .toList();
  }
}
