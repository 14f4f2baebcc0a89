package org.powercheck.cli.fence;

import java.util.Optional;
import java.util.Set;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.LimitAdvice;
import org.powercheck.cli.run.Job;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.FencedText;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.Failure;

/**
 * A result of {@code fence}, and the program that it is for.
 *
 * @param goals the properties that the repair aims at
 */
record Repair(FenceResult result, Job job, Set<Property> goals, long millis) {
  Optional<FenceResult.Repaired> proved() {
    return result instanceof FenceResult.Repaired repaired
        ? Optional.of(repaired)
        : Optional.empty();
  }

  Optional<FenceResult.Candidate> candidate() {
    return result instanceof FenceResult.Undecided undecided
        ? undecided.candidate()
        : Optional.empty();
  }

  /** Returns the choice of fences to show, proved or not. */
  Optional<FencedText> choice() {
    return proved().map(FencedText.class::cast).or(this::candidate);
  }

  /**
   * Returns the text to write out. For robustness only a proved one will do; for the other
   * properties, which cannot always be proved, so will one that is right up to a bound.
   */
  Optional<String> textToSave() {
    boolean bounded =
        !goals.contains(Property.ROBUSTNESS)
            && candidate().filter(found -> found.bound() > 0).isPresent();
    return choice().filter(unused -> bounded || proved().isPresent()).map(FencedText::text);
  }

  /** Returns the run that no fence prevents, if there is one. */
  Optional<Evidence> remaining() {
    if (result instanceof FenceResult.StillFails fails) {
      return Optional.of(fails.counterexample());
    }
    return result instanceof FenceResult.Impossible impossible
        ? Optional.of(impossible.witness())
        : Optional.empty();
  }

  /** Returns what is known about a property of the best program that fences can make. */
  Status status(Property property) {
    if (remaining().map(Repair::propertyOf).filter(property::equals).isPresent()) {
      return Status.FAIL;
    }
    return goals.contains(property) && proved().isPresent() ? Status.HOLD : Status.UNKNOWN;
  }

  private static Property propertyOf(Evidence evidence) {
    if (evidence instanceof Counterexample failed) {
      return failed.failure() instanceof Failure.Hang ? Property.LIVENESS : Property.ASSERTIONS;
    }
    return Property.ROBUSTNESS;
  }

  ExitCode code() {
    if (proved().isPresent()) {
      return ExitCode.OK;
    }
    return remaining().isPresent() ? ExitCode.VIOLATION : ExitCode.UNDECIDED;
  }

  /** Returns what the result rests on, and the options that raise the limits which it met. */
  String reason() {
    return LimitAdvice.after(
        result.basis(),
        result instanceof FenceResult.Undecided undecided
            ? undecided.limits()
            : proved().map(FenceResult.Repaired::limits).orElse(Set.of()));
  }
}
