package org.powercheck.smt.options;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.powercheck.power.Model;
import org.powercheck.program.Observable;

/**
 * How to encode one unrolled program.
 *
 * @param degree the number of parts of the normal form; empty for free clocks
 * @param observed what a question about final states looks at
 */
public record Settings(
    Model model, Set<SmtReduction> reductions, OptionalInt degree, List<Observable> observed) {
  /** Makes settings with free clocks that observe nothing. */
  public Settings(Model model, Set<SmtReduction> reductions) {
    this(model, reductions, OptionalInt.empty(), List.of());
  }

  /** Whether a reduction is switched on. */
  public boolean uses(SmtReduction reduction) {
    return reductions.contains(reduction);
  }

  /** Returns these settings with another degree, or with free clocks. */
  public Settings withDegree(OptionalInt parts) {
    return new Settings(model, reductions, parts, observed);
  }

  /** Returns these settings for a question about the final values of the observables. */
  public Settings observing(List<Observable> observables) {
    return new Settings(model, reductions, degree, observables);
  }
}
