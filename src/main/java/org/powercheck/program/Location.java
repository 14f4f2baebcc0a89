package org.powercheck.program;

/** The memory that one access covers. The model orders accesses only to equal locations. */
public record Location(long address, Width width) {
  /** Whether the two share memory without being equal, which the model does not cover. */
  public boolean clashesWith(Location other) {
    long distance = other.address - address;
    return !equals(other) && distance < width.span() && distance > -other.width.span();
  }
}
