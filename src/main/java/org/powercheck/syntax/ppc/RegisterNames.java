package org.powercheck.syntax.ppc;

import java.util.OptionalInt;

/** How Power's registers are spelt, in lower case. */
public final class RegisterNames {
  public static final int GENERAL_COUNT = 32;
  public static final String LINK = "lr";
  public static final String COUNT = "ctr";

  private RegisterNames() {}

  /** Returns the number, below {@code limit}, that follows the prefix and ends the name. */
  public static OptionalInt numberAfter(String prefix, String name, int limit) {
    if (!name.startsWith(prefix) || name.length() == prefix.length()) {
      return OptionalInt.empty();
    }
    int number = 0;
    for (int i = prefix.length(); i < name.length(); i++) {
      char c = name.charAt(i);
      number = 10 * number + c - '0';
      if (c < '0' || c > '9' || number >= limit) {
        return OptionalInt.empty();
      }
    }
    return OptionalInt.of(number);
  }

  /** Returns the name of a general register. */
  public static String general(int number) {
    return "r".concat(Integer.toString(number));
  }

  /** Returns the number of {@code r0} to {@code r31}. */
  public static OptionalInt generalNumber(String name) {
    return name.length() > 2 && name.charAt(1) == '0'
        ? OptionalInt.empty()
        : numberAfter("r", name, GENERAL_COUNT);
  }

  /** Whether an initial state or a final condition may name the register. */
  public static boolean isObservable(String name) {
    return generalNumber(name).isPresent() || name.equals(LINK) || name.equals(COUNT);
  }
}
