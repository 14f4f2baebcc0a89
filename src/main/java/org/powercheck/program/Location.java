package org.powercheck.program;

import org.jspecify.annotations.Nullable;

/** The memory that one access covers. The model orders accesses only to equal locations. */
public record Location(long address, Width width) {
  /** Whether the two share memory without being equal, which the model does not cover. */
  public boolean clashesWith(Location other) {
    long distance = other.address - address;
    return !equals(other) && distance < width.span() && distance > -other.width.span();
  }

  // Written out, because linking a record's generated methods slows every start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location that && address == that.address && width == that.width;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(address) + width.bits();
  }
}
