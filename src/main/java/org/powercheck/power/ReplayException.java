package org.powercheck.power;

/** A computation broke a rule. The message names the first rule broken, and where. */
public final class ReplayException extends Exception {
  private static final long serialVersionUID = 1;

  private final Rule rule;
  private final String fault;

  ReplayException(Rule rule, String fault) {
    super(rule.label() + ": " + fault, null, false, false);
    this.rule = rule;
    this.fault = fault;
  }

  /** Returns the rule that was broken. */
  public Rule rule() {
    return rule;
  }

  ReplayException atEvent(int number) {
    return new ReplayException(rule, "at event " + number + ", " + fault);
  }
}
