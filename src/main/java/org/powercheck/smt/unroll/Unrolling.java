package org.powercheck.smt.unroll;

import java.util.List;
import org.powercheck.engine.Budget;
import org.powercheck.program.Program;
import org.powercheck.smt.options.Purpose;

/**
 * A program whose threads are acyclic graphs.
 *
 * @param guided each thread is one given path, idle rounds and all
 * @param threads each thread's points, each after those that lead to it
 * @param steps the steps of all threads, by index
 * @param terms all terms, by index
 * @param live by thread
 * @param rounds none in a search for cycles
 */
public record Unrolling(
    Program program,
    Purpose purpose,
    Bounds bounds,
    boolean guided,
    List<List<Point>> threads,
    List<Step> steps,
    List<Term> terms,
    List<LiveRegisters> live,
    List<Round> rounds) {
  /**
   * Unrolls a program. No run is lost that executes no instruction more often than the bounds of
   * the loops around it.
   *
   * @throws org.powercheck.solver.LimitReached if that is too large or takes too long
   */
  public static Unrolling upTo(Program program, Purpose purpose, Bounds bounds, Budget budget) {
    Unroller unroller = new Unroller(program, purpose, budget);
    for (int thread = 0; thread < program.threads().size(); thread++) {
      unroller.unroll(thread, bounds);
    }
    return unroller.finish(bounds, false);
  }

  /** Keeps only the paths of a guide, with the values that it fixes. */
  public static Unrolling along(Program program, Purpose purpose, Guide guide, Budget budget) {
    Unroller unroller = new Unroller(program, purpose, budget);
    int bound = 1;
    for (int thread = 0; thread < program.threads().size(); thread++) {
      bound = Math.max(bound, unroller.follow(thread, guide.threads().get(thread)));
    }
    return unroller.finish(Bounds.uniform(bound), true);
  }

  /** Returns the level of the bounds. */
  public int bound() {
    return bounds.level();
  }

  /** Whether some point has an instruction past which the reader could not follow the program. */
  public boolean hasUnsupported() {
    return threads.stream().flatMap(List::stream).anyMatch(point -> !point.unsupported().isEmpty());
  }

  /** Returns the rounds that may be the last of a thread that hangs. */
  public List<Round> lastRounds() {
    return purpose != Purpose.HANG
        ? List.of()
        : rounds.stream()
            .filter(round -> round.start().startsLastRound() && !round.start().isExit())
            .toList();
  }

  /** Returns the registers whose values matter and may differ between the ends of a round. */
  public List<Integer> changing(Round round) {
    return round.changing(live.get(round.thread()).values(round.start().state()));
  }
}
