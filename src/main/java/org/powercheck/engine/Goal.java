package org.powercheck.engine;

/** What a search looks for among the computations of Power. */
public enum Goal {
  /** A trace with a cycle. */
  CYCLE,
  /** An assertion that fails, or a final state that goes against the program's question. */
  FAILURE,
  /** A state in which every thread has ended or goes round for ever, and one of them waits. */
  HANG
}
