package org.powercheck.engine;

import org.powercheck.power.Model;
import org.powercheck.program.Program;

/** What an engine is asked, and whom it tells how far it has got. */
public record Query(Program program, Model model, Goal goal, Reporter reporter) {
  /** Hears of a search's progress, often and on the searching thread. */
  @FunctionalInterface
  public interface Reporter {
    /** Gives the states found so far and the bound being searched; each is 0 if there is none. */
    void reached(long states, int bound);
  }

  /** Makes a query whose progress nobody watches. */
  public Query(Program program, Model model, Goal goal) {
    this(program, model, goal, (states, bound) -> {});
  }

  /** Returns this query with another reporter. */
  public Query reportingTo(Reporter other) {
    return new Query(program, model, goal, other);
  }

  /** Returns this query about another program. */
  public Query about(Program other) {
    return new Query(other, model, goal, reporter);
  }
}
