package org.powercheck.syntax.text;

import java.util.Locale;
import java.util.OptionalLong;

/** A piece of a text, and the offset at which it starts. */
public record Token(String text, int start) {
  private static final int LONGEST_QUOTE = 40;

  /** Returns the offset after the last character. */
  public int end() {
    return start + text.length();
  }

  /** Returns the text in lower case. */
  public String lower() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Returns where the token stands. */
  public Extent at() {
    return new Extent(start, end());
  }

  /** Whether the token is exactly the text given. */
  public boolean is(String expected) {
    return text.equals(expected);
  }

  /** Whether this is the keyword, in upper or lower case. */
  public boolean isInAnyCase(String keyword) {
    return text.equalsIgnoreCase(keyword);
  }

  /** Returns the value of a decimal or {@code 0x} number that fits 64 bits, signed or not. */
  public OptionalLong number() {
    boolean negative = text.startsWith("-");
    int from = negative || text.startsWith("+") ? 1 : 0;
    int radix = text.regionMatches(true, from, "0x", 0, 2) ? 16 : 10;
    from += radix == 16 ? 2 : 0;
    if (from == text.length() || Character.digit(text.charAt(from), radix) < 0) {
      return OptionalLong.empty();
    }
    try {
      long size = Long.parseUnsignedLong(text, from, text.length(), radix);
      return negative && -size > 0
          ? OptionalLong.empty()
          : OptionalLong.of(negative ? -size : size);
    } catch (NumberFormatException notANumber) {
      return OptionalLong.empty();
    }
  }

  /** Returns the text for a message: in quotes, short, and with control characters by code. */
  public String quoted() {
    StringBuilder result = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        result.append(String.format("<U+%04X>", (int) c));
      } else {
        result.append(c);
      }
    }
    return result.append(text.length() > LONGEST_QUOTE ? "...'" : "'").toString();
  }
}
