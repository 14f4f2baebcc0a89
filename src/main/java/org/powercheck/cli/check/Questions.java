package org.powercheck.cli.check;

import java.util.Optional;
import java.util.Set;
import org.powercheck.check.Property;

/** The properties that a run of {@code check} is about. */
record Questions(Optional<Set<Property>> chosen) {
  /** Whether the property counts, by the user's choice or by default. */
  boolean asks(Property property) {
    return chosen.isPresent() ? names(property) : property != Property.LIVENESS;
  }

  /** Whether {@code --property} names it. */
  boolean names(Property property) {
    return chosen.isPresent() && chosen.get().contains(property);
  }
}
