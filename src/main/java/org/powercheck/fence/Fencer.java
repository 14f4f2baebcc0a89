package org.powercheck.fence;

import java.util.function.BooleanSupplier;
import org.powercheck.check.Checker;
import org.powercheck.engine.Budget;
import org.powercheck.fence.search.Repair;
import org.powercheck.syntax.SyntaxException;

/** Repairs programs. Its methods may run on any number of threads at once, and print nothing. */
public final class Fencer {
  private final Checker checker;

  /** Makes a fencer that proves its repairs with a checker, which the caller closes. */
  public Fencer(Checker checker) {
    this.checker = checker;
  }

  /** Repairs a program; see {@link #repair(String, FenceOptions, BooleanSupplier)}. */
  public FenceResult repair(String text, FenceOptions options) throws SyntaxException {
    return repair(text, options, () -> false);
  }

  /**
   * Finds the cheapest fences that give a program the chosen properties, by default robustness, and
   * writes them into its text.
   *
   * @param cancelled polled often, from any thread; once it is true, as when the time is up, the
   *     result is the best text proved so far, or else the best candidate
   * @throws org.powercheck.program.UnsupportedProgramException if the program is outside the model
   */
  public FenceResult repair(String text, FenceOptions options, BooleanSupplier cancelled)
      throws SyntaxException {
    return new Repair(checker, options, Budget.of(options.search().timeout(), cancelled)).of(text);
  }
}
