package org.powercheck.syntax.text;

/** A stretch of the text, from offset {@code start} up to but not including {@code end}. */
public record Extent(int start, int end) {
  /** Returns the number of characters. */
  public int length() {
    return end - start;
  }

  /** Returns the empty stretch at an offset. */
  public static Extent point(int offset) {
    return new Extent(offset, offset);
  }
}
