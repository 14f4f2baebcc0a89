package org.powercheck.cli.result;

/** Small pieces of prose. */
public final class Words {
  private Words() {}

  /** Returns a label such as {@code not-robust} as prose. */
  public static String ofLabel(String label) {
    return label.replace('-', ' ');
  }

  /** Returns {@code 1 state} or {@code 2 states}. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
