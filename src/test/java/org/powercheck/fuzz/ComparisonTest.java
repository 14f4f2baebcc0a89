package org.powercheck.fuzz;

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
import org.powercheck.power.Computation;

class ComparisonTest {
  private static Oracle saying(Finding finding, long bound) {
    EngineResult result = new EngineResult(finding, Map.of("bound", bound));
    return new Oracle("other", 100, (subject, known) -> Optional.of(result));
  }

  private static Oracle stoppedBy(Limit limit, long bound) {
    return saying(new Finding.Undecided(limit, (int) bound, "stopped"), bound);
  }

  /** Compares an oracle with the explicit engine on a program that is not robust. */
  private static Optional<Conflict> conflictWith(Oracle other) throws IOException {
    Subject subject = Subject.of(Files.readString(Path.of("litmus/classic/SB.litmus")));
    return Comparison.of(subject, List.of(Panel.guide(), other)).conflict();
  }

  @Test
  void robustContradictsAViolation() throws IOException {
    assertThat(conflictWith(saying(new Finding.Proof(), 0)).filter(Conflict::disagreement))
        .map(Conflict::explanation)
        .contains("other: robust; explicit: not robust");
  }

  @Test
  void aBoundedSearchContradictsOnlyAViolationWithinItsBound() throws IOException {
    assertThat(conflictWith(stoppedBy(Limit.BOUND, 1))).map(Conflict::disagreement).contains(true);
    assertThat(conflictWith(stoppedBy(Limit.DEGREE, 0))).isEmpty();
  }

  @Test
  void aLimitContradictsNothingAndGivingUpIsKeptApart() throws IOException {
    assertThat(conflictWith(stoppedBy(Limit.MEMORY, 1))).isEmpty();
    assertThat(conflictWith(stoppedBy(Limit.METHOD, 1)))
        .map(Conflict::disagreement)
        .contains(false);
  }

  @Test
  void aViolationThatFailsReplayIsADisagreement() throws IOException {
    Finding bogus = new Finding.Violation(new Computation(List.of(List.of())));
    assertThat(conflictWith(saying(bogus, 1)).filter(Conflict::disagreement))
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
