package org.powercheck.explicit.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.power.Model;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Proposition;
import org.powercheck.program.Question;

/** A search for the states in which SC runs end. */
public final class FinalStateSearch extends ScSearch {
  private final List<Observable> observables;
  private final Set<List<Long>> finals = new HashSet<>();

  private FinalStateSearch(Setup setup, List<Observable> observables) {
    super(
        setup,
        setup.system(new Interest(false, true, observables, false)),
        system -> ThreadSubsets.everyone(),
        true);
    this.observables = observables;
  }

  /**
   * Returns the observables' values, normalized to their types, in each state in which every thread
   * has ended; empty if a limit was reached.
   */
  public static Optional<Set<List<Long>>> finalStates(
      Program program, List<Observable> observables, long memoryLimit, Budget budget) {
    try {
      Question question =
          new Question(Question.Quantifier.FORALL, Proposition.TRUE, Proposition.TRUE, observables);
      Query query = new Query(program.withQuestion(question), Model.POWER, Goal.FAILURE);
      Setup setup = new Setup(query, Reduction.all(), Setup.LARGE, memoryLimit);
      FinalStateSearch search = new FinalStateSearch(setup, observables);
      if (search.runUpTo(Setup.LARGE, budget).isEmpty()) {
        search.release();
        search = new FinalStateSearch(setup.asLarge(), observables);
      }
      return search.run(budget) instanceof Finding.Proof
          ? Optional.of(search.finals)
          : Optional.empty();
    } catch (OutOfMemoryError exhausted) {
      return Optional.empty();
    }
  }

  @Override
  void examine(int state, int[] vector) {
    if (system.hasEnded(vector)) {
      finals.add(
          observables.stream().map(observable -> system.observe(vector, observable)).toList());
    }
  }
}
