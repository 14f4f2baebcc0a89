package org.powercheck.outcomes;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Progress;
import org.powercheck.check.Property;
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
import org.powercheck.smt.SmtEngine;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.search.FinalRun;
import org.powercheck.solver.SolverPool;

/**
 * Answers one program's question. The SMT engine lists the states. If a limit stops it and the
 * program is robust, the SC states are the answer. Where both lists exist, each checks the other.
 */
final class OutcomeSearch {
  /** The time for the SC states where they are only a cross-check. */
  private static final Duration CROSS_CHECK = Duration.ofSeconds(1);

  /** With no bound set, a deeper search gets this share of the time to make the answer exact. */
  private static final int DEEPER_SHARE = 20;

  private static final int DEEPEST_BOUND = 13;

  private final SolverPool solvers;
  private final Program program;
  private final Question question;
  private final CheckOptions options;
  private final FinalRun.Wanted wanted;
  private final Budget budget;
  private final int bound;
  private final FoundStates findings;

  OutcomeSearch(
      SolverPool solvers,
      Program program,
      CheckOptions options,
      FinalRun.Wanted wanted,
      Budget budget) {
    this.solvers = solvers;

    this.program = program;
    this.question = program.question();
    this.options = options;
    this.wanted = wanted;
    this.budget = budget;
    bound = options.bound().orElse(CheckOptions.DEFAULT_BOUND);
    findings = new FoundStates(program, options.model());
  }

  OutcomeResult answer() {
    Budget most = budget.atMost(budget.remaining().dividedBy(4).multipliedBy(3));
    Optional<Finding.Undecided> limit = search(bound, bound, wanted, findings, most);
    if (limit.isEmpty()) {
      return exact();
    }
    Optional<Map<List<Long>, State>> sc = scStates(budget.atMost(budget.remaining().dividedBy(2)));
    if (sc.isPresent() && isRobust()) {
      return fromSc(sc.get());
    }
    Limit reached = limit.get().limit();
    if (reached != Limit.BOUND) {
      return result(marked(sc), Coverage.PARTIAL, limit.get().message(), Set.of(reached));
    }
    if (options.bound().isEmpty() && endsDeeper()) {
      return exact();
    }
    return result(marked(sc), Coverage.UP_TO_BOUND, "up to bound " + bound, Set.of(reached));
  }

  /** Keeps what a deeper search finds only if that is all, so that no answer depends on speed. */
  private boolean endsDeeper() {
    List<FinalRun> runs = new ArrayList<>();
    Budget share = budget.atMost(options.timeout().dividedBy(DEEPER_SHARE));
    if (search(bound + 1, DEEPEST_BOUND, wanted, runs::add, share).isPresent()) {
      return false;
    }
    findings.clear();
    runs.forEach(findings);
    return true;
  }

  /** Returns nothing if no wanted state was missed, or else the limit that may have hidden one. */
  private Optional<Finding.Undecided> search(
      int first, int last, FinalRun.Wanted states, Consumer<FinalRun> found, Budget time) {
    Query.Reporter reporter =
        (count, level) ->
            options.progress().accept(new Progress(Property.ASSERTIONS, "smt", count, level));
    Finding finding =
        new SmtEngine(solvers, SmtOptions.defaults().withBounds(first, last))
            .finalRuns(program, options.model(), states, found, reporter)
            .run(time)
            .finding();
    return finding instanceof Finding.Undecided limit ? Optional.of(limit) : Optional.empty();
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
    return result(marked(sc), Coverage.EXACT, "all runs", Set.of());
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
              && search((int) depth, (int) depth, FinalRun.Wanted.EACH_ANSWER, findings, budget)
                  .filter(limit -> limit.limit() == Limit.BOUND)
                  .isPresent();
    }
    Collection<State> states =
        wanted == FinalRun.Wanted.EVERY_STATE ? sc.values() : answers.values();
    return result(
        states, Coverage.EXACT, "the program is robust, so its states are those of SC", Set.of());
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

  private OutcomeResult result(
      Collection<State> states, Coverage coverage, String basis, Set<Limit> limits) {
    return new OutcomeResult(
        question,
        sorted(states),
        coverage,
        basis,
        findings.run(witnessSatisfies(states)),
        solvers.notice().stream().toList(),
        limits);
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
