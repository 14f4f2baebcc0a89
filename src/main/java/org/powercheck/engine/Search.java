package org.powercheck.engine;

/** One engine's work on one query, which can be done in several turns. */
@FunctionalInterface
public interface Search {
  /**
   * Searches until there is a finding or the budget is spent. After {@link Limit#TIME}, another
   * call goes on from the work that is done.
   *
   * @throws org.powercheck.program.UnsupportedProgramException if a run leaves the model
   */
  EngineResult run(Budget budget);
}
