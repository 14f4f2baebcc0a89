package org.powercheck.outcomes;

/** How often a test's condition holds among its final states, as herd7 means it. */
public enum Observation {
  /** In none, which includes there being no final state. */
  NEVER("Never"),
  SOMETIMES("Sometimes"),
  ALWAYS("Always");

  private final String label;

  Observation(String label) {
    this.label = label;
  }

  /** Returns the word that herd7 prints. */
  public String label() {
    return label;
  }
}
