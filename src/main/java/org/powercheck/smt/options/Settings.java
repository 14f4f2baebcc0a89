package org.powercheck.smt.options;

import java.util.OptionalInt;
import java.util.Set;
import org.powercheck.power.Model;

/**
 * How to encode one unrolled program.
 *
 * @param degree the number of parts of the normal form; empty for free clocks
 */
public record Settings(Model model, Set<SmtReduction> reductions, OptionalInt degree) {
  /** Makes settings with free clocks. */
  public Settings(Model model, Set<SmtReduction> reductions) {
    this(model, reductions, OptionalInt.empty());
  }

  /** Whether a reduction is switched on. */
  public boolean uses(SmtReduction reduction) {
    return reductions.contains(reduction);
  }

  /** Returns these settings with another degree, or with free clocks. */
  public Settings withDegree(OptionalInt parts) {
    return new Settings(model, reductions, parts);
  }
}
