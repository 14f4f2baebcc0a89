package org.powercheck.smt.unroll;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.powercheck.program.SourceSpan;

/**
 * How far to unroll. No loop is ever given more rounds than the level. Each starts with the same
 * number, and gets more when a run is cut off in it.
 *
 * @param level the bound that a search can vouch for once it cuts off no run in a lower loop
 * @param last the highest level that the search may go on to
 * @param initial the rounds of a loop that has not been raised
 */
public record Bounds(int level, int last, int initial, Map<Loop, Integer> raised) {
  /** A loop as it was written. Threads that run the same code share it, and so grow together. */
  public record Loop(SourceSpan header, int depth) {
    /** Stands for all loops, where one bound counts the runs of every instruction. */
    public static final Loop EVERY = new Loop(new SourceSpan(0, 0, ""), 0);
  }

  /** Copies the map and checks the level. */
  public Bounds {
    if (level < 1) {
      throw new IllegalArgumentException("the bound must be at least 1, not " + level);
    }
    raised = Map.copyOf(raised);
  }

  /** Returns one bound for all loops. */
  public static Bounds uniform(int level) {
    return new Bounds(level, level, Integer.MAX_VALUE, Map.of());
  }

  /** Returns bounds that give each loop one round at first. */
  public static Bounds byLoop(int level) {
    return new Bounds(level, level, 1, Map.of());
  }

  /** Returns the rounds that a loop may make each time that it is entered. */
  public int of(Loop loop) {
    return Math.min(level, raised.getOrDefault(loop, initial));
  }

  /** Whether a loop has fewer rounds than the level. */
  public boolean isLow(Loop loop) {
    return of(loop) < level;
  }

  /** Returns these bounds for a search that may go on to a higher level. */
  public Bounds upTo(int highest) {
    return new Bounds(level, highest, initial, raised);
  }

  /** Returns these bounds with the next level. */
  public Bounds nextLevel() {
    return new Bounds(Math.min(last, grown(level)), last, initial, raised);
  }

  /** Returns these bounds with more rounds for some loops. */
  public Bounds raising(Set<Loop> loops) {
    Map<Loop, Integer> higher = new HashMap<>(raised);
    for (Loop loop : loops) {
      if (isLow(loop)) {
        higher.put(loop, grown(of(loop)));
      }
    }
    return new Bounds(level, last, initial, higher);
  }

  private static int grown(int bound) {
    return (int) Math.min(Integer.MAX_VALUE, bound + Math.max(1L, bound / 2));
  }
}
