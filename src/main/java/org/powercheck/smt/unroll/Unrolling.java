package org.powercheck.smt.unroll;

import java.util.List;
import org.powercheck.engine.Budget;
import org.powercheck.power.Trace;
import org.powercheck.program.Program;

/**
 * A program whose threads are acyclic graphs.
 *
 * @param bound the most times that a run may execute any one instruction
 * @param threads each thread's points, each after those that lead to it
 * @param steps the steps of all threads, by index
 * @param terms all terms, by index
 */
public record Unrolling(
    Program program, int bound, List<List<Point>> threads, List<Step> steps, List<Term> terms) {
  /**
   * Unrolls a program. No run that executes each instruction at most {@code bound} times is lost.
   *
   * @throws org.powercheck.solver.LimitReached if that is too large or takes too long
   */
  public static Unrolling upTo(Program program, int bound, Budget budget) {
    if (bound < 1) {
      throw new IllegalArgumentException("the bound must be at least 1, not " + bound);
    }
    Unroller unroller = new Unroller(program, budget);
    for (int thread = 0; thread < program.threads().size(); thread++) {
      unroller.unroll(thread, bound);
    }
    return unroller.finish(bound);
  }

  /**
   * Keeps only the paths of a trace of the program, on which each load reads the value that it read
   * there and each {@code stwcx.} succeeds or fails as it did there.
   */
  public static Unrolling along(Program program, Trace guide, Budget budget) {
    Unroller unroller = new Unroller(program, budget);
    int bound = 1;
    for (int thread = 0; thread < program.threads().size(); thread++) {
      bound = Math.max(bound, unroller.follow(thread, guide.threads().get(thread)));
    }
    return unroller.finish(bound);
  }

  /** Whether some point has an instruction past which the reader could not follow the program. */
  public boolean hasUnsupported() {
    return threads.stream().flatMap(List::stream).anyMatch(point -> !point.unsupported().isEmpty());
  }
}
