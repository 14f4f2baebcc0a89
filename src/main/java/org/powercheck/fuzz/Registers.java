package org.powercheck.fuzz;

import java.util.List;

/**
 * What each register of a generated program is for. Every one holds a value of its kind from the
 * start, so that any statement can be deleted and leave a valid program.
 */
final class Registers {
  /** Stands for no register. */
  static final int NONE = 0;

  /** Loaded numbers go in {@code r1} up to this one. */
  static final int LAST_DATA = 12;

  /** Holds the address of a data variable; at first that of the first. */
  static final int POINTER = 13;

  /** Tells the two rounds of a loop apart. */
  static final int ROUND = 14;

  /** Holds a copy of the condition register, to carry a dependency on a {@code stwcx.}. */
  static final int FLAG = 15;

  /** From this one on, each register holds the address of one of {@link #VARIABLES}. */
  static final int FIRST_BASE = 20;

  static final List<String> VARIABLES = List.of("x", "y", "z", "a", "b", "p", "u", "v");

  /** This many variables, from the first, hold numbers. */
  static final int DATA_VARIABLES = 5;

  /** Addresses the variable that holds a pointer; at first to the first variable. */
  static final int POINTER_CELL = FIRST_BASE + DATA_VARIABLES;

  /** This register and the next address the variables of a planted cycle. */
  static final int PLANTED = POINTER_CELL + 1;

  private Registers() {}

  static boolean isDataBase(int register) {
    return register >= FIRST_BASE && register < POINTER_CELL;
  }

  static boolean isData(int register) {
    return register != NONE && register <= LAST_DATA;
  }

  static String variableOf(int base) {
    return VARIABLES.get(base - FIRST_BASE);
  }
}
