package org.powercheck.power;

import java.util.Locale;

/** An arc of happens-before. */
public record Edge(Kind kind, Occurrence from, Occurrence to) {
  /** The four relations of a trace. */
  public enum Kind {
    /** Program order. */
    PO,
    /** From a store to a load that reads it. */
    SRC,
    /** Coherence order. */
    CO,
    /** From a load to a store that overwrites what it read. */
    CF;

    /** Returns the relation's name in the paper. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
