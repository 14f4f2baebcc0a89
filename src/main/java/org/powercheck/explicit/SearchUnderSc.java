package org.powercheck.explicit;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Search;
import org.powercheck.explicit.relax.CountedJoins;
import org.powercheck.explicit.search.FailureSearch;
import org.powercheck.explicit.search.HangSearch;
import org.powercheck.explicit.search.ScSearch;
import org.powercheck.explicit.search.Setup;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;

/** Looks for a failure or a hang under SC. Once that search is large, it starts again as such. */
final class SearchUnderSc implements Search {
  private final Setup setup;
  private final Consumer<List<Instruction>> unreached;
  private @Nullable ScSearch small;
  private @Nullable Search large;

  /**
   * Takes what is to be given the assertions that no run reaches, once it is proved that none
   * fails.
   */
  SearchUnderSc(Setup setup, Consumer<List<Instruction>> unreached) {
    this.setup = setup;
    this.unreached = unreached;
    small = setup.large() > 0 ? searchFor(setup) : null;
  }

  private static ScSearch searchFor(Setup setup) {
    return setup.query().goal() == Goal.HANG ? new HangSearch(setup) : new FailureSearch(setup);
  }

  private Search largeSearch() {
    Program given = setup.query().program();
    return new Fallback(
        setup.asLarge(),
        setup.uses(Reduction.COUNTED_JOINS) ? CountedJoins.of(given) : Optional.empty(),
        chosen -> {
          ScSearch search = searchFor(chosen);
          return budget -> result(search, search.run(budget));
        });
  }

  @Override
  public EngineResult run(Budget budget) {
    if (small != null) {
      Optional<Finding> finding = small.runUpTo(setup.large(), budget);
      if (finding.isPresent()) {
        return result(small, finding.get());
      }
      small.release();
      small = null;
    }
    large = large != null ? large : largeSearch();
    return large.run(budget);
  }

  private EngineResult result(ScSearch search, Finding finding) {
    if (finding instanceof Finding.Proof && search instanceof FailureSearch complete) {
      unreached.accept(complete.unreached());
    }
    return setup.ledger().result(finding);
  }
}
