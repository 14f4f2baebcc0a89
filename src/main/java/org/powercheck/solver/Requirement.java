package org.powercheck.solver;

/** A formula that must hold, with the rule that it comes from. */
public record Requirement(Topic topic, Formula formula) {
  /** A heading under which requirements are printed. */
  public interface Topic {
    /** Returns one line of text. */
    String heading();

    /** Returns the place among the headings. */
    int ordinal();
  }
}
