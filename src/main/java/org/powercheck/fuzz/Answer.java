package org.powercheck.fuzz;

import java.util.Map;
import java.util.Optional;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Witness;

/** What an oracle said about a program, after replay. */
record Answer(
    String oracle, Kind kind, Optional<Witness> witness, Map<String, Long> figures, String detail) {
  /** The kinds of answer. */
  enum Kind {
    ROBUST("robust"),
    NOT_ROBUST("not robust"),
    /** No violation within a bound that cut off some run. */
    BOUNDED("none within the bound"),
    /** A limit on work or time was reached, which leaves nothing to compare. */
    LIMIT("limit reached"),
    /** The oracle's method cannot settle the program. */
    GAVE_UP("gave up"),
    /** It threw, or its violation failed replay. */
    FAULT("fault");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  /** Asks an oracle; returns nothing if it does not take the program. */
  static Optional<Answer> ask(Oracle oracle, Subject subject, Optional<Witness> known) {
    try {
      return oracle.check().apply(subject, known).map(result -> of(oracle.name(), subject, result));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      StackTraceElement[] stack = e.getStackTrace();
      String detail = e + (stack.length == 0 ? "" : " at " + stack[0]);
      return Optional.of(new Answer(oracle.name(), Kind.FAULT, Optional.empty(), Map.of(), detail));
    }
  }

  private static Answer of(String oracle, Subject subject, EngineResult result) {
    Kind kind = Kind.ROBUST;
    Witness witness = null;
    String detail = "";
    if (result.finding() instanceof Finding.Violation violation) {
      try {
        witness = Witness.replay(subject.program(), subject.model(), violation.computation());
        kind = Kind.NOT_ROBUST;
      } catch (ReplayException e) {
        kind = Kind.FAULT;
        detail = "its violation fails replay: " + e.getMessage();
      }
    } else if (result.finding() instanceof Finding.Undecided undecided) {
      detail = undecided.message();
      kind =
          switch (undecided.limit()) {
            case BOUND -> Kind.BOUNDED;
            case METHOD -> Kind.GAVE_UP;
            case TIME, MEMORY, CANCELLED, DEGREE, SIZE -> Kind.LIMIT;
          };
    }
    return new Answer(oracle, kind, Optional.ofNullable(witness), result.figures(), detail);
  }

  /** Whether this answer denies that the violation exists. */
  boolean denies(Witness violation) {
    return kind == Kind.ROBUST
        || (kind == Kind.BOUNDED
            && violation.trace().rounds() <= figures.getOrDefault("bound", 0L));
  }

  @Override
  public String toString() {
    return oracle + ": " + kind.label + (detail.isEmpty() ? "" : " (" + detail + ")");
  }
}
