package org.powercheck.cli;

import java.util.Optional;
import org.powercheck.check.Verdict;
import org.powercheck.fence.FenceResult;

/**
 * What {@code fence} has to say about one file.
 *
 * @param result empty if the file failed
 * @param reason what the result rests on, or why there is none
 * @param output the file to which the repaired program was written
 */
record FenceEntry(
    String file,
    String name,
    Optional<FenceResult> result,
    ExitCode code,
    String reason,
    long millis,
    Optional<String> output) {

  static FenceEntry of(Outcome<?> outcome, FenceResult result, long millis, Optional<String> out) {
    ExitCode code =
        result instanceof FenceResult.Repaired
            ? ExitCode.OK
            : result instanceof FenceResult.Impossible ? ExitCode.VIOLATION : ExitCode.UNDECIDED;
    return new FenceEntry(
        outcome.file(), outcome.name(), Optional.of(result), code, result.basis(), millis, out);
  }

  static FenceEntry of(Outcome<?> outcome, Failure failure) {
    return new FenceEntry(
        outcome.file(),
        outcome.name(),
        Optional.empty(),
        failure.code(),
        failure.message(),
        0,
        Optional.empty());
  }

  Optional<FenceResult.Repaired> repaired() {
    return result
        .filter(FenceResult.Repaired.class::isInstance)
        .map(FenceResult.Repaired.class::cast);
  }

  /** Returns the verdict of the best program reached, spelt as {@code check} spells it. */
  String verdict() {
    return switch (code) {
      case OK -> Verdict.ROBUST.label();
      case VIOLATION -> Verdict.NOT_ROBUST.label();
      case UNDECIDED -> Verdict.UNKNOWN.label();
      case BAD_INPUT, FAULT -> "error";
    };
  }
}
