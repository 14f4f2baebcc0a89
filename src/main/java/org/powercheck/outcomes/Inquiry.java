package org.powercheck.outcomes;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.powercheck.check.CheckOptions;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.search.FinalStateSearch;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Question;
import org.powercheck.smt.FinalRun;
import org.powercheck.smt.SmtEngine;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.solver.SolverPool;

/**
 * Answers one program's question. The SMT engine lists the states. If a limit stops it and the
 * program is robust, the SC states are the answer. Where both lists exist, each checks the other.
 */
final class Inquiry {
  /** The time for the SC states where they are only a cross-check. */
  private static final Duration CROSS_CHECK = Duration.ofSeconds(1);

  private final SmtEngine engine;
  private final SolverPool solvers;
  private final Program program;
  private final Question question;
  private final CheckOptions options;
  private final FinalRun.Wanted wanted;
  private final Budget budget;
  private final int bound;
  private final Findings findings;

  Inquiry(
      SolverPool solvers,
      Program program,
      CheckOptions options,
      FinalRun.Wanted wanted,
      Budget budget) {
    this.solvers = solvers;
    engine = new SmtEngine(solvers, SmtOptions.defaults());
    this.program = program;
    this.question = program.question();
    this.options = options;
    this.wanted = wanted;
    this.budget = budget;
    bound = options.bound().orElse(CheckOptions.DEFAULT_BOUND);
    findings = new Findings(program, options.model());
  }

  OutcomeResult answer() {
    Budget most = budget.atMost(budget.remaining().dividedBy(4).multipliedBy(3));
    Optional<Finding.Undecided> limit =
        engine.finalRuns(program, options.model(), bound, wanted, findings, most);
    if (limit.isEmpty()) {
      return exact();
    }
    Optional<Map<List<Long>, State>> sc = scStates(budget.atMost(budget.remaining().dividedBy(2)));
    if (sc.isPresent() && isRobust()) {
      return fromSc(sc.get());
    }
    Coverage coverage =
        limit.get().limit() == Limit.BOUND ? Coverage.UP_TO_BOUND : Coverage.PARTIAL;
    return result(marked(sc), coverage, limit.get().message());
  }

  private OutcomeResult exact() {
    Optional<Map<List<Long>, State>> sc = Optional.empty();
    if (wanted == FinalRun.Wanted.EVERY_STATE) {
      boolean open =
          findings.states().values().stream().anyMatch(it -> it.underSc() == State.UnderSc.UNKNOWN);
      sc = scStates(open ? budget : budget.atMost(CROSS_CHECK));
    }
    if (sc.isPresent() && !findings.states().keySet().containsAll(sc.get().keySet())) {
      throw new IllegalStateException("the SMT engine misses a final state that SC produces");
    }
    return result(marked(sc), Coverage.EXACT, "all runs");
  }

  private OutcomeResult fromSc(Map<List<Long>, State> sc) {
    if (!sc.keySet().containsAll(findings.states().keySet())) {
      throw new IllegalStateException("a robust program has a final state that SC cannot produce");
    }
    Map<Boolean, State> answers = new HashMap<>();
    sorted(sc.values()).forEach(state -> answers.putIfAbsent(state.satisfies(), state));
    boolean shown = witnessSatisfies(sc.values());
    boolean deeper = answers.containsKey(shown);
    for (long depth = 2L * bound; deeper && findings.run(shown).isEmpty(); depth *= 2) {
      // The state lies beyond the bound, so a run to it needs a longer unrolling.
      deeper =
          depth <= Integer.MAX_VALUE
              && engine
                  .finalRuns(
                      program,
                      options.model(),
                      (int) depth,
                      FinalRun.Wanted.EACH_ANSWER,
                      findings,
                      budget)
                  .filter(limit -> limit.limit() == Limit.BOUND)
                  .isPresent();
    }
    Collection<State> states =
        wanted == FinalRun.Wanted.EVERY_STATE ? sc.values() : answers.values();
    return result(states, Coverage.EXACT, "the program is robust, so its states are those of SC");
  }

  private boolean isRobust() {
    return new ExplicitEngine(Reduction.all(), options.memoryLimit())
            .start(new Query(program, options.model(), Goal.CYCLE))
            .run(budget)
            .finding()
        instanceof Finding.Proof;
  }

  private Optional<Map<List<Long>, State>> scStates(Budget share) {
    List<Observable> observed = question.observed();
    return FinalStateSearch.finalStates(program, observed, options.memoryLimit(), share)
        .map(
            all -> {
              Map<List<Long>, State> states = new HashMap<>();
              for (List<Long> values : all) {
                ToLongFunction<Observable> state = it -> values.get(observed.indexOf(it));
                if (question.filter().holds(state)) {
                  List<Long> shown = question.shown().stream().map(state::applyAsLong).toList();
                  boolean satisfies = question.condition().holds(state);
                  states.put(shown, new State(shown, satisfies, State.UnderSc.POSSIBLE));
                }
              }
              return states;
            });
  }

  /** Returns the SMT engine's states, each marked by whether it is among those of SC. */
  private Collection<State> marked(Optional<Map<List<Long>, State>> sc) {
    if (sc.isEmpty()) {
      return findings.states().values();
    }
    List<State> states = new ArrayList<>();
    for (State state : findings.states().values()) {
      State same = sc.get().get(state.values());
      if (same == null && state.underSc() == State.UnderSc.POSSIBLE) {
        throw new IllegalStateException("the search of SC runs misses the state of an SC trace");
      }
      states.add(
          same != null
              ? same
              : new State(state.values(), state.satisfies(), State.UnderSc.IMPOSSIBLE));
    }
    return states;
  }

  /** Whether the run to show is one that satisfies the condition, and not a counterexample. */
  private boolean witnessSatisfies(Collection<State> states) {
    return question.quantifier() != Question.Quantifier.FORALL
        || states.stream().allMatch(State::satisfies);
  }

  private OutcomeResult result(Collection<State> states, Coverage coverage, String basis) {
    return new OutcomeResult(
        question,
        sorted(states),
        coverage,
        basis,
        findings.run(witnessSatisfies(states)),
        solvers.notice().stream().toList());
  }

  private List<State> sorted(Collection<State> states) {
    return states.stream().sorted(this::compare).toList();
  }

  private int compare(State a, State b) {
    int order = 0;
    for (int i = 0; i < a.values().size() && order == 0; i++) {
      order =
          question.shown().get(i).type().signed()
              ? Long.compare(a.values().get(i), b.values().get(i))
              : Long.compareUnsigned(a.values().get(i), b.values().get(i));
    }
    return order;
  }
}
