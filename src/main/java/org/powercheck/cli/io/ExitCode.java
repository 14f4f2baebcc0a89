package org.powercheck.cli.io;

/** How a command ends. A suite ends with the highest code that occurred. */
public enum ExitCode {
  OK(
      0,
      "Every property is proved on Power; for replay, the witness holds; for the other commands, done."),
  VIOLATION(
      1,
      "A property fails: not robust, a failed assertion or a hang; for replay, the witness does not hold."),
  BAD_INPUT(2, "Bad usage or bad input."),
  UNDECIDED(3, "Undecided: a bound, time or memory limit was reached."),
  FAULT(4, "The engines disagree, a witness of their own fails replay, or an internal error.");

  private final int number;
  private final String meaning;

  ExitCode(int number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }

  public int number() {
    return number;
  }

  public String meaning() {
    return meaning;
  }

  /** Returns the higher of the two codes. */
  public ExitCode max(ExitCode other) {
    return other.number > number ? other : this;
  }
}
