package org.powercheck.explicit;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.powercheck.engine.Engine;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.explicit.search.Setup;
import org.powercheck.program.Instruction;

/**
 * Decides a property with no bound on loops. Its figures are {@code states} and the {@code bytes}
 * that held them.
 *
 * <p>A failure or a hang is sought under SC. If there is none, and the program is robust once idle
 * rounds are left out, there is none on Power; otherwise this engine cannot tell.
 */
public final class ExplicitEngine implements Engine {
  /** The figure of a proof that rests on guessing stale values: how many reads were guessed. */
  public static final String GUESSED = "guessedReads";

  private final Set<Reduction> reductions;
  private final long memoryLimit;
  private final int large;

  /** Makes an engine whose work on one query may keep so many bytes. */
  public ExplicitEngine(Set<Reduction> reductions, long memoryLimit) {
    this(reductions, memoryLimit, Setup.LARGE);
  }

  /** Makes an engine that treats a search as large after so many states; with 0, every search. */
  public ExplicitEngine(Set<Reduction> reductions, long memoryLimit, int large) {
    this.reductions = Reduction.all();
    this.reductions.retainAll(reductions);
    this.memoryLimit = memoryLimit;
    this.large = large;
  }

  private Setup setup(Query query, Set<Reduction> enabled) {
    return new Setup(query, enabled, large, memoryLimit);
  }

  @Override
  public String name() {
    return "explicit";
  }

  @Override
  public Search start(Query query) {
    if (query.goal() != Goal.CYCLE) {
      return onPower(query, underSc(query, unreached -> {}));
    }
    // A cycle through an idle round is a violation of robustness like any other.
    Set<Reduction> exact = EnumSet.copyOf(reductions);
    exact.remove(Reduction.IDLE_ROUNDS);
    return new LazySearch(() -> RobustnessSearch.of(setup(query, exact)));
  }

  /**
   * Starts a search for a failure or a hang among SC's runs alone, whose proof says nothing of
   * Power.
   *
   * @param unreached is given the assertions that no run reaches, once it is proved that none fails
   */
  public Search underSc(Query query, Consumer<List<Instruction>> unreached) {
    return new LazySearch(() -> new SearchUnderSc(setup(query, reductions), unreached));
  }

  /**
   * Returns a search that finishes one made by {@link #underSc}, and carries its proof to Power.
   */
  public Search onPower(Query query, Search underSc) {
    Search robustness =
        new LazySearch(
            () ->
                new RelaxedSearch(
                    setup(query, reductions), relaxed -> underSc(relaxed, unreached -> {})));
    return budget -> {
      EngineResult sc = underSc.run(budget);
      if (!(sc.finding() instanceof Finding.Proof)) {
        return sc;
      }
      EngineResult result = robustness.run(budget);
      Map<String, Long> figures = new HashMap<>(result.figures());
      figures.merge("states", sc.figures().getOrDefault("states", 0L), Long::sum);
      return new EngineResult(result.finding(), figures);
    };
  }
}
