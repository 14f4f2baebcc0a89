package org.powercheck.fuzz.sketch;

import java.util.List;

/**
 * What each register of a generated program is for. Every one holds a value of its kind from the
 * start, so that any statement can be deleted and leave a valid program.
 */
public final class RegisterRoles {
  /** Stands for no register. */
  public static final int NONE = 0;

  /** Loaded numbers go in {@code r1} up to this one. */
  public static final int LAST_DATA = 12;

  /** Holds the address of a data variable; at first that of the first. */
  public static final int POINTER = 13;

  /** Tells the two rounds of a loop apart. */
  public static final int ROUND = 14;

  /** Holds a copy of the condition register, to carry a dependency on a {@code stwcx.}. */
  public static final int FLAG = 15;

  /** Setting it to 0 is a failed assertion; see {@link Subject}. */
  public static final int CLAIM = 31;

  /** From this one on, each register holds the address of one of {@link #VARIABLES}. */
  public static final int FIRST_BASE = 20;

  public static final List<String> VARIABLES = List.of("x", "y", "z", "a", "b", "p", "u", "v", "w");

  /** This many variables, from the first, hold numbers. */
  public static final int DATA_VARIABLES = 5;

  /** Addresses the variable that holds a pointer; at first to the first variable. */
  public static final int POINTER_CELL = FIRST_BASE + DATA_VARIABLES;

  /** This register and the next address the variables of a planted cycle, or of added waits. */
  public static final int PLANTED = POINTER_CELL + 1;

  /** Addresses a variable that is always 0, through which dependencies are led. */
  public static final int ZERO_CELL = PLANTED + 2;

  private RegisterRoles() {}

  public static boolean isDataBase(int register) {
    return register >= FIRST_BASE && register < POINTER_CELL;
  }

  public static boolean isData(int register) {
    return register != NONE && register <= LAST_DATA;
  }

  public static String variableOf(int base) {
    return VARIABLES.get(base - FIRST_BASE);
  }
}
