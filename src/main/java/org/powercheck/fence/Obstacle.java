package org.powercheck.fence;

import org.powercheck.power.Trace;

/**
 * A cyclic trace, and a placement under which the machine has run it. A weaker fence forbids
 * nothing more, so every robust placement is stronger than that one at some site.
 */
record Obstacle(Trace trace, Placement survived) {
  /** Whether this obstacle shows that a placement is not robust. */
  boolean refutes(Placement placement) {
    return placement.isAtMost(survived);
  }
}
