package org.powercheck.cli.outcomes;

import java.util.Optional;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.LimitAdvice;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.Observation;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.outcomes.State;
import org.powercheck.program.Program;
import org.powercheck.program.Question;

/**
 * What {@code outcomes} found for one program, in the words that its formats share.
 *
 * @param listed whether all states were asked for
 */
record ProgramOutcomes(Program program, OutcomeResult result, boolean listed) {
  static final String UNKNOWN = "unknown";

  ExitCode code() {
    return result.coverage() == Coverage.EXACT ? ExitCode.OK : ExitCode.UNDECIDED;
  }

  String observation() {
    return result.observation().map(Observation::label).orElse(UNKNOWN);
  }

  /** Returns the number of states that SC cannot produce. */
  long beyondSc() {
    return result.states().stream().filter(it -> it.underSc() == State.UnderSc.IMPOSSIBLE).count();
  }

  StateSpelling spelling() {
    return new StateSpelling(program, Optional.empty());
  }

  /** Whether a state that was found settles the quantified condition, whatever other runs do. */
  boolean isSettledByAState() {
    return result.question().quantifier() == Question.Quantifier.FORALL
        ? result.satisfying() < result.states().size()
        : result.satisfying() > 0;
  }

  /** Returns what the answer rests on, and the options that raise the limits which it met. */
  String reason() {
    return LimitAdvice.after(result.basis(), result.limits());
  }
}
