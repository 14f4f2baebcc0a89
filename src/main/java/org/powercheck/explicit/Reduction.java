package org.powercheck.explicit;

import java.util.EnumSet;
import java.util.Set;

/**
 * The ways in which the search is made smaller. None makes a verdict wrong; each can be left out.
 */
public enum Reduction {
  /** Runs a thread's local instructions together with the access before them. */
  LOCAL_STEPS,
  /** Forgets values that can reach no address and no branch. */
  DEAD_VALUES,
  /** Forgets stamps and marks that no later instruction consults. */
  DEAD_STAMPS,
  /** Drops a run once x is out of reach, or a thread can no longer end as x requires. */
  DEAD_ATTACKS,
  /** Once an attack has begun, takes only steps that happen after x; the others fit before it. */
  MARKED_STEPS,
  /** Ends an attack at a further store to its cell, since another attack begins there. */
  LATEST_START,
  /** Drops a state if one with smaller stamps and more marks is known. */
  SUBSUMPTION,
  /** Runs no more read-only threads at once than a cycle can visit. */
  READERS,
  /** Keeps one of the states that differ only by swapping identical threads. */
  SYMMETRY,
  /** When a search grows large, looks for a violation of just two threads before going on. */
  PAIRS_FIRST,
  /** Skips the search if a {@code sync} stands between any two accesses of a thread. */
  ALL_SYNCED,
  /** For assertions and liveness, leaves out idle rounds and runs a retried atomic as one step. */
  IDLE_ROUNDS,
  /**
   * In a large search, runs an access that races with none together with its thread's next move.
   */
  PARTIAL_ORDER,
  /** In a large search, builds the SC graph once and searches the attacks apart, on all cores. */
  SPLIT_ATTACKS,
  /** For assertions and liveness, drops an unchecked {@code stwcx.} of the value just read. */
  WRITE_BACKS,
  /** For assertions and liveness, lets threads guess the stale values that close cycles. */
  STALE_READS,
  /** In a large search, also swaps threads that differ in their addresses and values. */
  LOOKALIKES,
  /** For assertions and liveness, lets a thread that joins several others count them instead. */
  COUNTED_JOINS,
  /** In a large search, drops an attack once every way for a mark to get to x makes x late. */
  RACE_PATHS;

  /** Returns a new set of all reductions. */
  public static Set<Reduction> all() {
    return EnumSet.allOf(Reduction.class);
  }
}
