package org.powercheck.fuzz.oracle;

import org.powercheck.check.portfolio.Answer;

/** What an oracle's answer amounts to, after replay. */
public enum AnswerKind {
  HOLDS("holds"),
  VIOLATED("violated"),
  /** No violation within a bound that cut off some run. */
  BOUNDED("none within the bound"),
  /** A limit on work or time was reached. */
  LIMIT("limit reached"),
  /** The oracle's method cannot settle the program. */
  GAVE_UP("gave up"),
  /** It threw, or its violation failed replay. */
  FAULT("fault");

  private final String label;

  AnswerKind(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Returns the kind of an answer. */
  public static AnswerKind of(Answer answer) {
    if (answer.refusal().isPresent()) {
      return FAULT;
    }
    if (answer.undecided().isEmpty()) {
      return answer.evidence().isPresent() ? VIOLATED : HOLDS;
    }
    return switch (answer.undecided().get().limit()) {
      case BOUND -> BOUNDED;
      case METHOD -> GAVE_UP;
      case TIME, MEMORY, CANCELLED, DEGREE, SIZE -> LIMIT;
    };
  }

  /** Returns who answered what, in a phrase. */
  public static String describe(Answer answer) {
    String detail = answer.message().map(message -> " (" + message + ")").orElse("");
    return answer.engine() + ": " + of(answer).label + detail;
  }
}
