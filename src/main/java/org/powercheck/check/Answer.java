package org.powercheck.check;

import java.util.Map;
import java.util.Optional;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;

/**
 * An engine's result after replay. Its verdict is a disagreement if the machine refused its
 * violation.
 *
 * @param message why there is no verdict, or else empty
 * @param nanos the time of all the engine's runs on this program
 */
record Answer(
    String engine,
    Verdict verdict,
    Optional<Witness> witness,
    Optional<Limit> limit,
    String message,
    Map<String, Long> figures,
    long nanos) {

  static Answer replayed(
      String engine, EngineResult result, Program program, Model model, long nanos) {
    Verdict verdict = Verdict.ROBUST;
    Witness witness = null;
    Limit limit = null;
    String message = "";
    if (result.finding() instanceof Finding.Undecided undecided) {
      verdict = Verdict.UNKNOWN;
      limit = undecided.limit();
      message = undecided.message();
    } else if (result.finding() instanceof Finding.Violation violation) {
      try {
        witness = Witness.replay(program, model, violation.computation());
        verdict = Verdict.NOT_ROBUST;
      } catch (ReplayException broken) {
        verdict = Verdict.DISAGREEMENT;
        message = "its violation fails replay: " + broken.getMessage();
      }
    }
    return new Answer(
        engine,
        verdict,
        Optional.ofNullable(witness),
        Optional.ofNullable(limit),
        message,
        result.figures(),
        nanos);
  }

  boolean stoppedAt(Limit reached) {
    return limit.isPresent() && limit.get() == reached;
  }

  /** Whether the engine searched all that it set out to. */
  boolean ranToItsEnd() {
    return limit.isEmpty() || stoppedAt(Limit.BOUND);
  }

  /** Whether the engine's search covered the witness and yet found no violation. */
  boolean rulesOut(Witness found) {
    return verdict == Verdict.ROBUST
        || (stoppedAt(Limit.BOUND) && found.trace().rounds() <= figures.getOrDefault("bound", 0L));
  }

  Answer withNanos(long total) {
    return new Answer(engine, verdict, witness, limit, message, figures, total);
  }

  /** Returns this unfinished answer with what an earlier, finished run had shown. */
  Answer after(Answer earlier) {
    String both = earlier.message + ", then " + message;
    return new Answer(engine, verdict, witness, limit, both, earlier.figures, nanos);
  }

  /** Says what the engine found, as a phrase. */
  String describe() {
    return switch (verdict) {
      case ROBUST -> "robust";
      case NOT_ROBUST -> "not robust";
      default -> message;
    };
  }

  EngineReport report() {
    return new EngineReport(
        engine,
        verdict,
        nanos / 1_000_000,
        figures,
        message.isEmpty() ? Optional.empty() : Optional.of(message));
  }
}
