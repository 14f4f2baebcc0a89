package org.powercheck.power;

import java.util.List;

/** What went wrong in a {@link Counterexample}. */
public sealed interface Failure {
  /** This execution of an assertion found its condition false. */
  record Assertion(Node at, String message) implements Failure {}

  /** Every thread has ended, in a state that goes against the program's final condition. */
  record Condition() implements Failure {}

  /** Every thread has ended or can repeat its last round for ever, and these threads wait so. */
  record Hang(List<Round> waits) implements Failure {
    /** Copies the list. */
    public Hang {
      waits = List.copyOf(waits);
    }
  }

  /** The last instructions of a thread, which lead back to the state that they start from. */
  record Round(int thread, List<Node> nodes) {
    /** Copies the list. */
    public Round {
      nodes = List.copyOf(nodes);
    }
  }
}
