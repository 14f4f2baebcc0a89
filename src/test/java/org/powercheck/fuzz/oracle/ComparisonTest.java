package org.powercheck.fuzz.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Computation;

class ComparisonTest {
  private static Oracle saying(Finding finding) {
    EngineResult result = new EngineResult(finding, Map.of());
    return new Oracle("other", 100, (subject, known) -> Optional.of(result));
  }

  private static Oracle stoppedBy(Limit limit, int bound) {
    return saying(new Finding.Undecided(limit, bound, "stopped"));
  }

  /** Compares an oracle with the explicit engine on a program that is not robust. */
  private static Optional<Conflict> conflictWith(Oracle other) throws IOException {
    Subject subject = Subject.of(Files.readString(Path.of("litmus/classic/SB.litmus")));
    return Comparison.of(subject, List.of(Oracles.guide(), other)).conflict();
  }

  @Test
  void robustContradictsAViolation() throws IOException {
    assertThat(conflictWith(saying(new Finding.Proof())).filter(Conflict::disagreement))
        .map(Conflict::explanation)
        .contains("other: holds; explicit: violated");
  }

  @Test
  void aBoundedSearchContradictsOnlyAViolationWithinItsBound() throws IOException {
    assertThat(conflictWith(stoppedBy(Limit.BOUND, 1))).map(Conflict::disagreement).contains(true);
    assertThat(conflictWith(stoppedBy(Limit.DEGREE, 0))).isEmpty();
  }

  @Test
  void aLimitContradictsNothingAndGivingUpIsKeptApart() throws IOException {
    assertThat(conflictWith(stoppedBy(Limit.MEMORY, 0))).isEmpty();
    assertThat(conflictWith(stoppedBy(Limit.METHOD, 0)))
        .map(Conflict::disagreement)
        .contains(false);
  }

  @Test
  void aViolationThatFailsReplayIsADisagreement() throws IOException {
    Finding bogus = new Finding.Violation(new Computation(List.of(List.of())));
    assertThat(conflictWith(saying(bogus)).filter(Conflict::disagreement))
        .hasValueSatisfying(found -> assertThat(found.explanation()).contains("HB-CYCLE"));
  }

  @Test
  void soIsAnException() throws IOException {
    Oracle broken =
        new Oracle(
            "other",
            100,
            (subject, known) -> {
              throw new IllegalStateException("broken");
            });
    assertThat(conflictWith(broken).filter(Conflict::disagreement))
        .hasValueSatisfying(found -> assertThat(found.explanation()).contains("broken"));
  }
}
