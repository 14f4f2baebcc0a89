package org.powercheck.power;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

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

  // Written out, because linking a record's generated methods slows every start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Edge that
        && kind == that.kind
        && from.equals(that.from)
        && to.equals(that.to);
  }

  @Override
  public int hashCode() {
    return 31 * from.hashCode() + to.hashCode();
  }
}
