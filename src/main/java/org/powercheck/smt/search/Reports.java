package org.powercheck.smt.search;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.smt.options.Purpose;

/** The figures and words with which a search reports. */
final class Reports {
  private Reports() {}

  /** Adds the figures to what a query of some degree, or with free clocks, has shown. */
  static EngineResult of(Finding finding, int bound, OptionalInt degree) {
    int shown =
        finding instanceof Finding.Violation it ? it.computation().degree() : degree.orElse(0);
    return new EngineResult(
        finding,
        Map.of("bound", (long) bound, "degree", (long) shown),
        Optional.of(degree.isPresent() ? "normal-form" : "free-clocks"));
  }

  static String nothing(Purpose purpose) {
    return switch (purpose) {
      case CYCLE -> "no violation";
      case FAILURE -> "no failure";
      case HANG -> "no hang";
      case FINAL_STATES -> "no other state";
    };
  }
}
