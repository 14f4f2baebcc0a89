package org.powercheck.engine;

import org.powercheck.power.Computation;

/** An engine's answer, before anything has checked it. */
public sealed interface Finding {
  /** The search was complete and found no violation. */
  record Robust() implements Finding {}

  /** A computation that the engine claims to be a violation. It has yet to be replayed. */
  record Violation(Computation computation) implements Finding {}

  /** No answer. The message says which limit was reached and how far the search got. */
  record Undecided(Limit limit, String message) implements Finding {}
}
