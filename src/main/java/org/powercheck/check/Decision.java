package org.powercheck.check;

import java.time.Duration;
import java.util.List;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.power.Witness;

/**
 * Shares the time for one program among the engines. The explicit engine gets a short first turn,
 * which settles most programs. If it does not, the SMT engine hunts with growing bounds before the
 * explicit engine gets the rest. Whichever has a verdict, the other then checks it.
 */
final class Decision {
  /** The shares of the time limit for a first turn, and for hunting or cross-checking. */
  private static final int FIRST_TURN = 20;

  private static final int SECOND_OPINION = 5;

  /** Assertions that take longer get the time that robustness leaves, unless that fails. */
  private static final int ASSERTIONS_FIRST_TURN = 30;

  /** The SMT engine's share for finding a known violation by itself, before it is guided. */
  private static final int UNGUIDED = 60;

  /** With no bound set, a proof is cross-checked to this one. */
  private static final int CROSS_CHECK_BOUND = 2;

  private final EngineRuns runs;
  private final CheckOptions options;
  private final Budget budget;

  Decision(EngineRuns runs, Budget budget) {
    this.runs = runs;
    this.options = runs.options;
    this.budget = budget;
  }

  CheckResult make() {
    Assertions assertions = runs.assertions(share(ASSERTIONS_FIRST_TURN));
    List<Answer> answers =
        switch (options.engine()) {
          case BOTH -> both();
          case SMT -> List.of(hunt(budget));
          case EXPLICIT -> List.of(runs.explicit(budget));
          case AUTOMATON -> List.of(runs.automaton(budget));
        };
    boolean violated = answers.stream().anyMatch(answer -> answer.witness().isPresent());
    if (assertions instanceof Assertions.Unknown && !violated && !budget.isSpent()) {
      assertions = runs.assertions(budget);
    }
    return CrossCheck.of(answers, assertions, List.copyOf(runs.notices));
  }

  private List<Answer> both() {
    Answer explicit = runs.explicit(share(FIRST_TURN));
    if (explicit.witness().isPresent()) {
      return List.of(confirm(explicit.witness().get()), explicit);
    }
    if (explicit.ranToItsEnd()) {
      return List.of(checkProof(), explicit);
    }
    if (!explicit.stoppedAt(Limit.TIME)) {
      return List.of(hunt(budget), explicit);
    }
    Answer smt = hunt(share(SECOND_OPINION));
    explicit = runs.explicit(smt.verdict() == Verdict.UNKNOWN ? budget : share(SECOND_OPINION));
    if (smt.verdict() == Verdict.UNKNOWN && explicit.witness().isPresent()) {
      smt = checkAgain(smt, explicit.witness().get());
    } else if (!smt.ranToItsEnd()
        && explicit.verdict() == Verdict.ROBUST
        && options.bound().isEmpty()) {
      smt = checkProof();
    } else if (smt.stoppedAt(Limit.TIME) && !explicit.ranToItsEnd() && !budget.isSpent()) {
      smt = hunt(budget);
    }
    return List.of(smt, explicit);
  }

  /** Lets the SMT engine find a violation by itself, if it is shallow; or else along its paths. */
  private Answer confirm(Witness witness) {
    int needed = witness.trace().rounds();
    if (needed > options.bound().orElse(CROSS_CHECK_BOUND)) {
      return runs.smtAlong(witness, share(SECOND_OPINION));
    }
    return checkAgain(runs.smt(needed, share(UNGUIDED)), witness);
  }

  /** Guides the SMT engine, unless its answer already confirms or contradicts the witness. */
  private Answer checkAgain(Answer smt, Witness witness) {
    return smt.verdict() != Verdict.UNKNOWN || smt.rulesOut(witness)
        ? smt
        : runs.smtAlong(witness, share(SECOND_OPINION));
  }

  /** With no bound set, the second opinion goes beyond bound 1 only if that is quick. */
  private Answer checkProof() {
    if (options.bound().isPresent()) {
      return hunt(share(SECOND_OPINION));
    }
    Answer answer = runs.smt(1, share(SECOND_OPINION));
    if (!answer.stoppedAt(Limit.BOUND)) {
      return answer;
    }
    Answer deeper = runs.smt(CROSS_CHECK_BOUND, share(FIRST_TURN));
    return deeper.ranToItsEnd() ? deeper : answer.withNanos(deeper.nanos());
  }

  /** Runs the SMT engine with bounds that double up to the one set, or else up to the default. */
  private Answer hunt(Budget time) {
    int last = options.bound().orElse(CheckOptions.DEFAULT_BOUND);
    int bound = 1;
    Answer answer = runs.smt(bound, time);
    while (bound < last && answer.stoppedAt(Limit.BOUND)) {
      bound = (int) Math.min(last, 2L * bound);
      Answer deeper = runs.smt(bound, time);
      answer = deeper.ranToItsEnd() ? deeper : deeper.after(answer);
    }
    return answer;
  }

  private Budget share(int divisor) {
    Duration least = Duration.ofSeconds(1);
    Duration part = options.timeout().dividedBy(divisor);
    boolean tooShort = part.compareTo(least) < 0;
    return budget.atMost(tooShort ? shorter(least, options.timeout().dividedBy(2)) : part);
  }

  private static Duration shorter(Duration a, Duration b) {
    return a.compareTo(b) < 0 ? a : b;
  }
}
