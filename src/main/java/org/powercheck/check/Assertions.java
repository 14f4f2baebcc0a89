package org.powercheck.check;

import java.util.List;
import org.powercheck.power.Node;

/** What became of a program's assertions and array bounds under SC. */
public sealed interface Assertions {
  /** Returns the state as outputs and expectation tables spell it. */
  default String label() {
    if (this instanceof Hold) {
      return "hold";
    }
    return this instanceof Fail ? "fail" : this instanceof Unknown ? "unknown" : "none";
  }

  /** The program has none. */
  record None() implements Assertions {}

  /** None fails in any SC run. If the program is robust, they hold on Power too. */
  record Hold() implements Assertions {}

  /**
   * One fails.
   *
   * @param run an SC run, replayed on the machine, in order; its last node is the assertion, unless
   *     it is a litmus test's final condition that fails
   */
  record Fail(String message, List<Node> run) implements Assertions {}

  /** The search of SC runs reached a limit. */
  record Unknown(String message) implements Assertions {}
}
