package org.powercheck.syntax.pwr;

/** A stretch of the text, from offset {@code start} up to but not including {@code end}. */
record Extent(int start, int end) {
  int length() {
    return end - start;
  }

  /** Returns the empty stretch at an offset. */
  static Extent point(int offset) {
    return new Extent(offset, offset);
  }
}
