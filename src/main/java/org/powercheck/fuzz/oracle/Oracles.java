package org.powercheck.fuzz.oracle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.powercheck.automaton.AutomatonEngine;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Property;
import org.powercheck.check.Solver;
import org.powercheck.check.Status;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Degree;
import org.powercheck.engine.Engine;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.fuzz.reference.BruteForce;
import org.powercheck.fuzz.reference.ScRuns;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Evidence;
import org.powercheck.smt.SmtEngine;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;

/**
 * The oracles of one worker, and the solvers behind them. The slow ones are rationed by the size of
 * the program and by memory, not by time, so that a run comes out the same on any machine.
 */
public final class Oracles implements AutoCloseable {
  /** The explicit engine as users run it. */
  public static final String EXPLICIT = "explicit";

  /** The SMT engine with free clocks and every reduction. */
  public static final String SMT = "SMT, free clocks";

  /** The SMT engine at the least degree that finds a known violation. */
  public static final String LEAST_DEGREE = "SMT, least degree";

  /** The search that finds what goes wrong under SC. */
  public static final String SC = "plain search under SC";

  /** A safeguard against a hang; the other limits come long before it. */
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private static final long EXPLICIT_BYTES = 2L << 20;
  private static final long AUTOMATON_BYTES = 3L << 19;
  private static final int BRUTE_FORCE_STATES = 2000;
  private static final int SC_STATES = 3000;

  /** The SMT engine's reductions that leave out rounds of a loop. */
  private static final Set<SmtReduction> OF_ROUNDS =
      Set.of(SmtReduction.IDLE_ROUNDS, SmtReduction.SILENT_EXCHANGES, SmtReduction.LOOP_BOUNDS);

  /** The explicit engine's reductions that no small search uses. */
  private static final Set<Reduction> OF_LARGE_SEARCHES =
      Set.of(
          Reduction.PAIRS_FIRST,
          Reduction.PARTIAL_ORDER,
          Reduction.SPLIT_ATTACKS,
          Reduction.LOOKALIKES,
          Reduction.RACE_PATHS);

  /** The explicit engine's reductions that robustness does not use. */
  private static final Set<Reduction> OF_CLAIMS =
      Set.of(
          Reduction.IDLE_ROUNDS,
          Reduction.WRITE_BACKS,
          Reduction.STALE_READS,
          Reduction.COUNTED_JOINS);

  private final Solvers solvers = new Solvers();
  private final Checker checker = new Checker();

  /** Makes the oracles. No solver is loaded until one is needed. */
  public Oracles() {}

  /** Returns the oracle that guides the walks, for any goal. */
  public static Oracle guide() {
    return explicit(EXPLICIT, 100, Reduction.all());
  }

  /** Returns the oracles for a goal, the guide first. */
  public List<Oracle> of(Goal goal) {
    List<Oracle> oracles = new ArrayList<>(List.of(guide()));
    oracles.add(large("explicit, as if large", 100, Reduction.all()));
    oracles.add(explicit("explicit, no reduction", 30, Set.of()));
    for (Reduction reduction : Reduction.values()) {
      if (!OF_CLAIMS.contains(reduction) || goal != Goal.CYCLE) {
        int share = OF_CLAIMS.contains(reduction) ? 30 : 15;
        String name = "explicit without " + nameOf(reduction);
        oracles.add(
            OF_LARGE_SEARCHES.contains(reduction)
                ? large(name, share, allBut(reduction))
                : explicit(name, share, allBut(reduction)));
      }
    }
    oracles.add(smt(SMT, 100, Solver.Z3, SmtReduction.ALL));
    oracles.addAll(goal == Goal.CYCLE ? ofRobustness() : ofClaims());
    oracles.add(new Oracle("SMT along a violation's paths", 8, this::along));
    oracles.add(smt("SMT, no reduction", 2, Solver.Z3, Set.of()));
    for (SmtReduction reduction : SmtReduction.values()) {
      if (goal != Goal.CYCLE || !OF_ROUNDS.contains(reduction)) {
        int share = OF_ROUNDS.contains(reduction) ? 3 : 1;
        oracles.add(smt("SMT without " + nameOf(reduction), share, Solver.Z3, allBut(reduction)));
      }
    }
    oracles.add(smt("SMT with SMTInterpol", 1, Solver.SMTINTERPOL, SmtReduction.ALL));
    oracles.add(oracle("check, as users run it", 2, s -> true, this::asUsersDo));
    return oracles;
  }

  private List<Oracle> ofRobustness() {
    return List.of(
        oracle("SMT, full degree", 10, s -> true, s -> withDegree(s, new Degree.Full())),
        new Oracle(LEAST_DEGREE, 40, this::atLeastDegree),
        oracle(
            "automaton",
            60,
            s -> !s.hasBarriers() && !s.hasAtomics() && s.size() <= (s.loops() ? 7 : 8),
            s -> ask(new AutomatonEngine(AUTOMATON_BYTES), s)),
        oracle(
            "brute force",
            60,
            s -> !s.loops() && s.choices() <= 13,
            s -> BruteForce.check(s, BRUTE_FORCE_STATES)));
  }

  private List<Oracle> ofClaims() {
    return List.of(
        new Oracle(SC, 100, (subject, known) -> underSc(subject)),
        new Oracle("SMT, deeper plain unrolling", 50, this::deeper),
        oracle(
            "brute force",
            20,
            s -> s.choices() <= 18,
            s -> BruteForce.check(s, BRUTE_FORCE_STATES / 4)));
  }

  private static Oracle oracle(
      String name, int share, Predicate<Subject> takes, Function<Subject, EngineResult> check) {
    return new Oracle(name, share, (s, known) -> Optional.of(s).filter(takes).map(check));
  }

  /** Without this one reduction, every interleaving of local instructions is a state. */
  private static Oracle explicit(String name, int share, Set<Reduction> reductions) {
    return oracle(
        name,
        share,
        s -> reductions.contains(Reduction.LOCAL_STEPS) || s.controlStates() <= 600,
        s -> ask(new ExplicitEngine(reductions, EXPLICIT_BYTES), s));
  }

  /** Treats a small program as the explicit engine treats large ones. */
  private static Oracle large(String name, int share, Set<Reduction> reductions) {
    return oracle(
        name, share, s -> true, s -> ask(new ExplicitEngine(reductions, EXPLICIT_BYTES, 0), s));
  }

  /** SC's runs are among Power's, so this oracle answers only if it finds something. */
  private static Optional<EngineResult> underSc(Subject subject) {
    ScRuns runs = new ScRuns(subject.program(), SC_STATES);
    return (subject.goal() == Goal.HANG ? runs.hang() : runs.failure())
        .map(run -> new EngineResult(new Finding.Violation(run), Map.of()));
  }

  private Oracle smt(String name, int share, Solver solver, Set<SmtReduction> reductions) {
    return oracle(
        name,
        share,
        s -> true,
        s -> ask(new SmtEngine(solvers.of(solver), options(s).withReductions(reductions)), s));
  }

  /** A claim gets a growing bound, as it does from users, since the first proof ends the search. */
  private static SmtOptions options(Subject subject) {
    int bound = boundFor(subject);
    return new SmtOptions(
        SmtReduction.ALL, new Degree.Free(), subject.goal() == Goal.CYCLE ? bound : 1, bound);
  }

  private static int boundFor(Subject subject) {
    return subject.loops() && (subject.size() <= 11 || subject.goal() != Goal.CYCLE) ? 2 : 1;
  }

  /** Runs every round, idle or not, and goes one further than the other SMT oracles. */
  private Optional<EngineResult> deeper(Subject subject, Optional<Evidence> known) {
    if (known.isPresent() || !subject.loops()) {
      return Optional.empty();
    }
    Set<SmtReduction> plain = EnumSet.allOf(SmtReduction.class);
    plain.removeAll(OF_ROUNDS);
    int bound = boundFor(subject) + 1;
    return Optional.of(
        ask(z3(options(subject).withReductions(plain).withBounds(bound, bound)), subject));
  }

  private EngineResult withDegree(Subject subject, Degree degree) {
    return ask(z3(options(subject).withDegree(degree)), subject);
  }

  private Optional<EngineResult> atLeastDegree(Subject subject, Optional<Evidence> known) {
    if (known.isEmpty() || known.get().trace().rounds() > boundFor(subject)) {
      return Optional.empty();
    }
    EngineResult result = withDegree(subject, new Degree.Parts(1));
    for (int degree = 2; degree <= Degree.full(subject.program()); degree++) {
      if (result.finding() instanceof Finding.Undecided none
          && (none.limit() == Limit.BOUND || none.limit() == Limit.DEGREE)) {
        result = withDegree(subject, new Degree.Parts(degree));
      }
    }
    return Optional.of(result);
  }

  private Optional<EngineResult> along(Subject subject, Optional<Evidence> known) {
    return known.map(evidence -> ask(z3(options(subject)).along(evidence.trace()), subject));
  }

  /** Goes through the checker, which also shortens the violation that it returns. */
  private EngineResult asUsersDo(Subject subject) {
    CheckOptions options = CheckOptions.defaults().withModel(subject.model());
    if (subject.goal() == Goal.CYCLE) {
      CheckResult result = checker.check(subject.program(), options);
      Status status =
          switch (result.verdict()) {
            case ROBUST -> Status.HOLD;
            case NOT_ROBUST -> Status.FAIL;
            case UNKNOWN -> Status.UNKNOWN;
            case DISAGREEMENT -> Status.DISAGREEMENT;
          };
      return resultOf(status, result.witness(), result.basis(), 0);
    }
    Property property = subject.goal() == Goal.HANG ? Property.LIVENESS : Property.ASSERTIONS;
    return checker
        .check(
            subject.program(),
            options.withProperties(Set.of(property)).withBound(boundFor(subject)))
        .onPower(property)
        .map(it -> resultOf(it.status(), it.counterexample(), it.basis(), it.bound()))
        .orElse(new EngineResult(new Finding.Proof(), Map.of()));
  }

  private static EngineResult resultOf(
      Status status, Optional<? extends Evidence> evidence, String basis, int bound) {
    Finding finding =
        switch (status) {
          case HOLD -> new Finding.Proof();
          case FAIL -> new Finding.Violation(evidence.orElseThrow().computation());
          case UNKNOWN -> new Finding.Undecided(bound > 0 ? Limit.BOUND : Limit.TIME, bound, basis);
          case DISAGREEMENT -> throw new IllegalStateException(basis);
        };
    return new EngineResult(finding, Map.of());
  }

  private SmtEngine z3(SmtOptions options) {
    return new SmtEngine(solvers.of(Solver.Z3), options);
  }

  private static EngineResult ask(Engine engine, Subject subject) {
    return engine.start(subject.query()).run(Budget.of(TIMEOUT));
  }

  private static <R extends Enum<R>> Set<R> allBut(R reduction) {
    return EnumSet.complementOf(EnumSet.of(reduction));
  }

  private static String nameOf(Enum<?> reduction) {
    return reduction.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public void close() {
    solvers.close();
    checker.close();
  }
}
