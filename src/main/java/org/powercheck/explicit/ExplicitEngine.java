package org.powercheck.explicit;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.power.Model;
import org.powercheck.program.Program;

/** Decides robustness with no bound on loops. */
public final class ExplicitEngine {
  /** A search that has expanded so many states is large enough to try pairs of threads. */
  private static final int LARGE = 20_000;

  /** The states that the search of pairs may expand. */
  private static final int PAIR_STATES = 200_000;

  private final Program program;
  private final Model model;
  private final Set<Reduction> enabled;
  private final Limits limits;
  private long states;
  private long bytes;

  private ExplicitEngine(Program program, Model model, Set<Reduction> enabled, Limits limits) {
    this.program = program;
    this.model = model;
    this.enabled = enabled;
    this.limits = limits;
  }

  /**
   * Searches for a violation. The figures are {@code states} and the {@code bytes} that held them.
   *
   * @param memoryLimit the bytes that the search may keep
   * @throws org.powercheck.program.UnsupportedProgramException if accesses of different sizes
   *     overlap
   */
  public static EngineResult check(
      Program program, Model model, Set<Reduction> enabled, long memoryLimit, Budget budget) {
    ExplicitEngine engine =
        new ExplicitEngine(program, model, enabled, new Limits(memoryLimit, budget));
    Finding finding;
    try {
      finding = engine.decide();
    } catch (OutOfMemoryError exhausted) {
      finding = Limits.heapExhausted();
    }
    return new EngineResult(finding, Map.of("states", engine.states, "bytes", engine.bytes));
  }

  private Finding decide() {
    AttackSearch whole = new AttackSearch(program, model, enabled, limits);
    try {
      whole.startWithAllThreads();
      if (enabled.contains(Reduction.ALL_SYNCED)
          && !limits.budget().isSpent()
          && whole.isAllSynced()) {
        return new Finding.Proof();
      }
      return whole
          .runUpTo(LARGE)
          .or(this::violationOfAPair)
          .or(() -> whole.runUpTo(Integer.MAX_VALUE))
          .orElseThrow();
    } finally {
      states += whole.states();
      bytes = whole.bytes();
    }
  }

  /** Threads may stay still, so a violation of two is one of all. Finding none proves nothing. */
  private Optional<Finding> violationOfAPair() {
    if (!enabled.contains(Reduction.PAIRS_FIRST) || program.threads().size() <= 2) {
      return Optional.empty();
    }
    AttackSearch pairs = new AttackSearch(program, model, enabled, limits);
    pairs.startWith(Casts.pairs(program.threads().size()));
    Optional<Finding> finding = pairs.runUpTo(PAIR_STATES);
    states += pairs.states();
    return finding.filter(found -> found instanceof Finding.Violation);
  }
}
