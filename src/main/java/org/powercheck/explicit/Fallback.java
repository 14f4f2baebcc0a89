package org.powercheck.explicit;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Search;
import org.powercheck.explicit.search.Setup;
import org.powercheck.explicit.symmetry.BrokenSymmetryException;
import org.powercheck.program.Program;
import org.powercheck.program.UnsupportedProgramException;

/**
 * Runs a search that is quick if a guess is right, and otherwise starts again without the guess.
 */
final class Fallback implements Search {
  private final Setup setup;
  private final Function<Setup, Search> maker;
  private final Optional<Program> standIn;
  private @Nullable Search search;
  private boolean guesses = true;

  /**
   * Guesses that {@link Reduction#LOOKALIKES} are alike.
   *
   * @param standIn a program to search instead of the setup's, of which only a proof counts
   */
  Fallback(Setup setup, Optional<Program> standIn, Function<Setup, Search> maker) {
    this.setup = setup;
    this.standIn = standIn;
    this.maker = maker;
  }

  @Override
  public EngineResult run(Budget budget) {
    if (guesses) {
      Optional<EngineResult> result = guess(budget);
      if (result.isPresent()) {
        return result.get();
      }
      guesses = false;
      setup.ledger().releaseAll();
      Set<Reduction> others = new HashSet<>(setup.reductions());
      others.remove(Reduction.LOOKALIKES);
      search = maker.apply(setup.with(setup.query().program(), others));
    }
    return Objects.requireNonNull(search).run(budget);
  }

  private Optional<EngineResult> guess(Budget budget) {
    try {
      Program program = standIn.orElse(setup.query().program());
      search = search != null ? search : maker.apply(setup.with(program, setup.reductions()));
      EngineResult result = search.run(budget);
      boolean isAboutTheProgram =
          result.finding() instanceof Finding.Violation
              || (result.finding() instanceof Finding.Undecided open && open.limit() == Limit.SIZE);
      return isAboutTheProgram && standIn.isPresent() ? Optional.empty() : Optional.of(result);
    } catch (BrokenSymmetryException | UnsupportedProgramException wrong) {
      // The image of an access need not be one that a run makes, so a refusal is confirmed too.
      search = null;
      return Optional.empty();
    }
  }
}
