package org.powercheck.syntax.pwr.value;

/** The integers from {@code low} to {@code high}, both included. */
public record Range(long low, long high) {
  static final Range ALL = new Range(Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Range BIT = new Range(0, 1);

  public boolean contains(long value) {
    return low <= value && value <= high;
  }

  public boolean covers(Range other) {
    return low <= other.low && other.high <= high;
  }

  /** Returns the number of values, which must be below 2^63; 0 if the bounds are crossed. */
  public long size() {
    return Math.max(0, high - low + 1);
  }

  public Range union(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Whether both bounds fit 32 bits, so that sums and products of such values cannot overflow. */
  public boolean isSmall() {
    return low >= Integer.MIN_VALUE && high <= Integer.MAX_VALUE;
  }

  @Override
  public String toString() {
    return low + ".." + high;
  }
}
