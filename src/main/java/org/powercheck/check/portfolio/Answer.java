package org.powercheck.check.portfolio;

import java.util.Optional;
import org.powercheck.check.Status;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.power.Computation;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Witness;

/**
 * An engine's result after replay.
 *
 * @param evidence its violation, if the machine accepted that
 * @param refusal why the machine refused its violation, if it did
 */
public record Answer(
    String engine, EngineResult result, Optional<Evidence> evidence, Optional<String> refusal) {
  /** Replays the violation, if the result has one. */
  public static Answer replayed(String engine, Query query, EngineResult result) {
    if (!(result.finding() instanceof Finding.Violation violation)) {
      return new Answer(engine, result, Optional.empty(), Optional.empty());
    }
    try {
      return new Answer(
          engine, result, Optional.of(replay(query, violation.computation())), Optional.empty());
    } catch (ReplayException broken) {
      return new Answer(
          engine,
          result,
          Optional.empty(),
          Optional.of("its violation fails replay: " + broken.getMessage()));
    }
  }

  static Evidence replay(Query query, Computation computation) throws ReplayException {
    return switch (query.goal()) {
      case CYCLE -> Witness.replay(query.program(), query.model(), computation);
      case FAILURE -> Counterexample.replayFailure(query.program(), query.model(), computation);
      case HANG -> Counterexample.replayHang(query.program(), query.model(), computation);
    };
  }

  /** Returns what this answer alone says of the property; a disagreement if replay failed. */
  public Status status() {
    if (result.finding() instanceof Finding.Violation) {
      return evidence.isPresent() ? Status.FAIL : Status.DISAGREEMENT;
    }
    return result.finding() instanceof Finding.Proof ? Status.HOLD : Status.UNKNOWN;
  }

  /** Returns why there is neither a proof nor a violation, if that is so. */
  public Optional<Finding.Undecided> undecided() {
    return result.finding() instanceof Finding.Undecided open
        ? Optional.of(open)
        : Optional.empty();
  }

  /** Whether this limit stopped the engine. */
  public boolean stoppedAt(Limit limit) {
    return result.finding() instanceof Finding.Undecided open && open.limit() == limit;
  }

  /** Returns the bound up to which an undecided engine vouches that there is no violation, or 0. */
  public int bound() {
    return result.finding() instanceof Finding.Undecided open ? open.bound() : 0;
  }

  /** Whether the engine's search covered a violation and yet found none. */
  public boolean rulesOut(Evidence found) {
    return status() == Status.HOLD || found.trace().rounds() <= bound();
  }

  /** Returns why the answer is neither a proof nor evidence, if it is neither. */
  public Optional<String> message() {
    return result.finding() instanceof Finding.Undecided open
        ? Optional.of(open.message())
        : refusal;
  }
}
