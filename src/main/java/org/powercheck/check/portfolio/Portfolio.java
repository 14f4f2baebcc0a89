package org.powercheck.check.portfolio;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Engine;
import org.powercheck.check.Status;
import org.powercheck.engine.Background;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.power.Evidence;
import org.powercheck.program.Command;
import org.powercheck.program.ThreadAutomaton;

/**
 * Shares the time for one query among the engines. The explicit engine gets a short first turn,
 * which settles most programs. If it does not, it goes on while the SMT engine hunts with growing
 * bounds on a second thread. Whichever has an answer, the other then checks it.
 */
final class Portfolio {
  /** The shares of the time limit for a short turn and for a second opinion. */
  private static final int SHORT_TURN = 60;

  private static final int SECOND_OPINION = 5;

  /** With no bound set, a proof is cross-checked to this one. */
  private static final int CROSS_CHECK_BOUND = 2;

  /**
   * With no bound set, a search for a failure or a hang may grow to this one for the sake of a
   * proof.
   */
  private static final int PROOF_BOUND = 64;

  private final Engines engines;
  private final CheckOptions options;
  private final Query query;
  private final Search complete;
  private final Map<String, Long> nanos = new ConcurrentHashMap<>();
  private @Nullable Search hunt;

  /** The bound at which the hunt is at work. */
  private volatile int huntBound;

  /** In a race, the hunt goes on while this lasts. */
  private volatile Budget restOfHunt = Budget.unlimited();

  /** Takes the explicit engine's search for the query, which may have had a turn already. */
  Portfolio(Engines engines, Query query, Search complete) {
    this.engines = engines;
    this.options = engines.options;
    this.query = query;
    this.complete = complete;
  }

  /** Lets the chosen engines answer. After a time limit, another call goes on from their work. */
  CrossCheck decide(Engine chosen, Budget budget) {
    List<Answer> answers =
        switch (chosen) {
          case BOTH -> both(budget);
          case SMT -> List.of(hunt(budget));
          case EXPLICIT -> List.of(explicit(budget));
          case AUTOMATON -> List.of(run("automaton", engines.automaton(query), budget));
        };
    return new CrossCheck(query, answers, nanos);
  }

  private List<Answer> both(Budget budget) {
    Answer explicit = explicit(share(SHORT_TURN, budget));
    if (explicit.evidence().isPresent()) {
      return List.of(confirm(explicit.evidence().get(), budget), explicit);
    }
    if (explicit.status() != Status.UNKNOWN) {
      return List.of(checkProof(budget), explicit);
    }
    return explicit.stoppedAt(Limit.TIME) && !budget.isSpent()
        ? race(budget)
        : List.of(hunt(budget), explicit);
  }

  private List<Answer> race(Budget budget) {
    AtomicBoolean huntIsDecisive = new AtomicBoolean();
    restOfHunt = budget;
    // A hunt for a cycle that has found none by then is unlikely to, and takes a core from the
    // proof.
    Budget forHunt =
        (query.goal() == Goal.CYCLE ? share(SECOND_OPINION, budget) : budget)
            .until(() -> restOfHunt.isSpent());
    Background<Answer> hunting = new Background<>(() -> huntAndTell(forHunt, huntIsDecisive));
    Answer explicit = null;
    Answer smt;
    try {
      explicit = explicit(budget.until(huntIsDecisive::get));
    } finally {
      restOfHunt = huntAfter(explicit, budget);
      smt = hunting.await();
    }
    if (smt.status() != Status.UNKNOWN && explicit.stoppedAt(Limit.TIME)) {
      explicit = explicit(share(query.goal() == Goal.CYCLE ? SECOND_OPINION : SHORT_TURN, budget));
    } else if (explicit.evidence().isPresent()) {
      smt = checkAgain(smt, explicit.evidence().get(), budget);
    }
    return List.of(smt, explicit);
  }

  /** Hunts, and tells when that ends in an answer or an exception. */
  private Answer huntAndTell(Budget budget, AtomicBoolean isDecisive) {
    boolean undecided = false;
    try {
      Answer answer = hunt(budget);
      undecided = answer.status() == Status.UNKNOWN;
      return answer;
    } finally {
      isDecisive.set(!undecided);
    }
  }

  /**
   * Returns how long the hunt goes on once the explicit engine has answered or thrown. After a
   * proof it becomes the cross-check, so that its first bound is not begun twice.
   */
  private Budget huntAfter(@Nullable Answer explicit, Budget budget) {
    if (explicit != null && explicit.status() == Status.HOLD) {
      return share(SECOND_OPINION, budget).until(() -> options.bound().isEmpty() && huntBound > 1);
    }
    boolean undecided = explicit != null && explicit.status() == Status.UNKNOWN;
    return undecided ? budget : budget.atMost(Duration.ZERO);
  }

  /** Lets the SMT engine find a violation by itself, if it is shallow; or else along its paths. */
  private Answer confirm(Evidence found, Budget budget) {
    int needed = found.trace().rounds();
    if (needed > options.bound().orElse(CROSS_CHECK_BOUND)) {
      return along(found, budget);
    }
    return checkAgain(
        run("smt", engines.smt(query, needed, needed), share(SHORT_TURN, budget)), found, budget);
  }

  /** Guides the SMT engine, unless its answer already confirms or contradicts the violation. */
  private Answer checkAgain(Answer smt, Evidence found, Budget budget) {
    boolean contradicts = smt.bound() > 0 && smt.rulesOut(Shortening.of(query, found));
    return smt.status() != Status.UNKNOWN || contradicts || smt.stoppedAt(Limit.DEGREE)
        ? smt
        : along(found, budget);
  }

  private Answer along(Evidence found, Budget budget) {
    return run("smt", engines.smtAlong(query, found.trace()), share(SECOND_OPINION, budget));
  }

  /** With no bound set, the second opinion goes beyond bound 1 only if that is quick. */
  private Answer checkProof(Budget budget) {
    if (options.bound().isPresent()) {
      return hunt(share(SECOND_OPINION, budget));
    }
    Answer answer = run("smt", engines.smt(query, 1, 1), share(SECOND_OPINION, budget));
    if (!answer.stoppedAt(Limit.BOUND)) {
      return answer;
    }
    Answer deeper =
        run(
            "smt",
            engines.smt(query, CROSS_CHECK_BOUND, CROSS_CHECK_BOUND),
            share(SHORT_TURN, budget));
    return deeper.status() != Status.UNKNOWN || deeper.stoppedAt(Limit.BOUND) ? deeper : answer;
  }

  private Answer explicit(Budget budget) {
    return run("explicit", complete, budget);
  }

  private Answer hunt(Budget budget) {
    if (hunt == null) {
      boolean mayProve =
          query.goal() != Goal.CYCLE
              && query.program().threads().stream().noneMatch(Portfolio::storesForEver);
      hunt =
          engines.smt(
              query.reportingTo((states, bound) -> huntBound = bound),
              1,
              options.bound().orElse(mayProve ? PROOF_BOUND : CheckOptions.DEFAULT_BOUND));
    }
    return run("smt", hunt, budget);
  }

  /** No bound is likely to cover a thread that has no end and stores. */
  private static boolean storesForEver(ThreadAutomaton thread) {
    return thread.exits().isEmpty()
        && thread.instructions().stream().anyMatch(next -> next.command() instanceof Command.Write);
  }

  private Answer run(String engine, Search search, Budget budget) {
    long start = System.nanoTime();
    EngineResult result = engines.interceptor.intercept(engine, search.run(budget));
    nanos.merge(engine, System.nanoTime() - start, Long::sum);
    return Answer.replayed(engine, query, result);
  }

  private Budget share(int divisor, Budget budget) {
    return share(options, divisor, budget);
  }

  /** Returns a part of the time limit: at least a second, or half the limit if that is less. */
  static Budget share(CheckOptions options, int divisor, Budget budget) {
    Duration least =
        Collections.min(List.of(Duration.ofSeconds(1), options.timeout().dividedBy(2)));
    return budget.atMost(Collections.max(List.of(least, options.timeout().dividedBy(divisor))));
  }
}
