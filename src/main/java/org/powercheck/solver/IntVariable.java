package org.powercheck.solver;

/** An integer unknown. Only differences between two of them can be constrained. */
public final class IntVariable {
  final Name name;
  private final int index;

  IntVariable(int index, Name name) {
    this.index = index;
    this.name = name;
  }

  /** Returns its number; a problem numbers its integer unknowns from 0. */
  public int index() {
    return index;
  }
}
