package org.powercheck.fence.search;

import org.powercheck.fence.template.Placement;
import org.powercheck.power.Evidence;

/**
 * A run that breaks a property, and a placement under which the machine has run its trace. A weaker
 * fence forbids nothing more, so every repair is stronger than that placement at some site.
 */
record Obstacle(Evidence evidence, Placement survived) {
  /** Whether this obstacle shows that a placement is no repair. */
  boolean refutes(Placement placement) {
    return placement.isAtMost(survived);
  }
}
