package org.powercheck.smt;

import java.util.Map;
import java.util.Optional;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.power.Computation;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/** The questions that decide the robustness of one unrolled program. */
record ViolationSearch(Prover<?> prover, Unrolling unrolling, Budget budget) {
  /**
   * Looks for a violation, and if there is none asks whether that is a proof.
   *
   * @param shorten whether a violation should have at most the full degree, if one can
   */
  Finding decide(Settings settings, boolean shorten) {
    for (int cap : Settings.VALUE_CAPS) {
      Settings capped = settings.withValueCap(cap);
      Optional<Finding> finding = attempt(capped);
      if (finding.isPresent()) {
        return shorten && finding.get() instanceof Finding.Violation violation
            ? new Finding.Violation(shortened(violation.computation(), capped))
            : finding.get();
      }
    }
    throw Settings.tooManyValues();
  }

  /** Returns nothing if the cap on values cut off a run. */
  private Optional<Finding> attempt(Settings settings) {
    Encoding encoding = new Encoding(unrolling, settings, budget);
    Formula cycle = Cycle.in(encoding);
    Formula valueMissing = encoding.runs.valueMissing();
    Formula boundReached = encoding.runs.boundReached();
    try (Session<?> session = encoding.open(prover)) {
      MixedSizes.refuse(encoding, session);
      Optional<Assignment> violation =
          valueMissing.isFalse() && boundReached.isFalse()
              ? session.solveLast(cycle)
              : session.solve(cycle);
      if (violation.isPresent()) {
        return Optional.of(new Finding.Violation(Decoder.decode(encoding, violation.get())));
      }
      if (session.solve(valueMissing).isPresent()) {
        return Optional.empty();
      }
      return Optional.of(
          session.solveLast(boundReached).isPresent()
              ? new Finding.Undecided(
                  Limit.BOUND, unrolling.bound(), "no violation up to bound " + unrolling.bound())
              : new Finding.Proof());
    }
  }

  /** Asks for a normal form of low degree if the one at hand has more than the full degree. */
  private Computation shortened(Computation found, Settings settings) {
    int full = Schedule.fullDegree(unrolling.program());
    if (found.degree() <= full) {
      return found;
    }
    try {
      return violation(settings.with(new Schedule.Degree(2)))
          .or(() -> violation(settings.with(new Schedule.Degree(full))))
          .orElse(found);
    } catch (LimitReached limit) {
      return found;
    }
  }

  Optional<Computation> violation(Settings settings) {
    Encoding encoding = new Encoding(unrolling, settings, budget);
    Formula cycle = Cycle.in(encoding);
    try (Session<?> session = encoding.open(prover)) {
      return session.solveLast(cycle).map(solution -> Decoder.decode(encoding, solution));
    }
  }

  /** Adds the figures: the degree of a violation, or else the degree that was searched. */
  static EngineResult result(Finding finding, int bound, int degree) {
    int shown = finding instanceof Finding.Violation it ? it.computation().degree() : degree;
    return new EngineResult(finding, Map.of("bound", (long) bound, "degree", (long) shown));
  }
}
