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
public final class FinalStateSearch extends BreadthFirstSearch {
  private final List<Observable> observables;
  private final Set<List<Long>> finals = new HashSet<>();

  private FinalStateSearch(Program program, List<Observable> observables, long memoryLimit) {
    super(
        new Query(
            program.withQuestion(
                new Question(
                    Question.Quantifier.FORALL, Proposition.TRUE, Proposition.TRUE, observables)),
            Model.POWER,
            Goal.FAILURE),
        new Interest(false, true, observables, false),
        Reduction.all(),
        memoryLimit);
    this.observables = observables;
    startWith(ThreadSubsets.everyone());
  }

  /**
   * Returns the observables' values, normalized to their types, in each state in which every thread
   * has ended; empty if a limit was reached.
   */
  public static Optional<Set<List<Long>>> finalStates(
      Program program, List<Observable> observables, long memoryLimit, Budget budget) {
    try {
      FinalStateSearch search = new FinalStateSearch(program, observables, memoryLimit);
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
