package org.powercheck.fuzz;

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
import org.powercheck.check.Solver;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Degree;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.power.Witness;
import org.powercheck.smt.SmtEngine;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;

/**
 * The oracles of one worker, and the solvers behind them. The slow ones are rationed by the size of
 * the program and by memory, not by time, so that a run comes out the same on any machine.
 */
final class Panel implements AutoCloseable {
  static final String EXPLICIT = "explicit";
  static final String SMT = "SMT, free clocks";
  static final String LEAST_DEGREE = "SMT, least degree";

  /** A safeguard against a hang; the other limits come long before it. */
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private static final long EXPLICIT_BYTES = 2L << 20;
  private static final long AUTOMATON_BYTES = 3L << 19;
  private static final int BRUTE_FORCE_STATES = 2000;

  private final Solvers solvers = new Solvers();
  private final Checker checker = new Checker();

  /** Returns the oracle that guides the walks: the explicit engine as users run it. */
  static Oracle guide() {
    return explicit(EXPLICIT, 100, Reduction.all());
  }

  /** Returns all oracles, the guide first. */
  List<Oracle> oracles() {
    List<Oracle> oracles = new ArrayList<>(List.of(guide()));
    oracles.add(explicit("explicit, no reduction", 100, Set.of()));
    for (Reduction reduction : Reduction.values()) {
      oracles.add(explicit("explicit without " + nameOf(reduction), 50, allBut(reduction)));
    }
    oracles.add(smt(SMT, 100, Solver.Z3, SmtReduction.ALL));
    oracles.add(
        oracle("SMT, full degree", 20, s -> true, s -> atDegree(s, Degree.full(s.program()))));
    oracles.add(new Oracle(LEAST_DEGREE, 100, this::atLeastDegree));
    oracles.add(new Oracle("SMT along a violation's paths", 20, this::along));
    oracles.add(smt("SMT, no reduction", 4, Solver.Z3, Set.of()));
    for (SmtReduction reduction : SmtReduction.values()) {
      oracles.add(smt("SMT without " + nameOf(reduction), 2, Solver.Z3, allBut(reduction)));
    }
    oracles.add(smt("SMT with SMTInterpol", 1, Solver.SMTINTERPOL, SmtReduction.ALL));
    oracles.add(
        oracle(
            "automaton",
            100,
            s -> !s.hasBarriers() && !s.hasAtomics() && s.size() <= (s.loops() ? 7 : 8),
            s ->
                new AutomatonEngine(AUTOMATON_BYTES)
                    .start(new Query(s.program(), s.model(), Goal.CYCLE))
                    .run(budget())));
    oracles.add(
        oracle(
            "brute force",
            100,
            s -> !s.loops() && s.choices() <= 13,
            s -> BruteForce.check(s, BRUTE_FORCE_STATES)));
    oracles.add(oracle("check, as users run it", 4, s -> true, this::asUsersDo));
    return oracles;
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
        s ->
            new ExplicitEngine(reductions, EXPLICIT_BYTES)
                .start(new Query(s.program(), s.model(), Goal.CYCLE))
                .run(budget()));
  }

  private Oracle smt(String name, int share, Solver backend, Set<SmtReduction> reductions) {
    return oracle(
        name, share, s -> true, s -> ask(smt(backend, s, reductions, new Degree.Free()), s));
  }

  private EngineResult atDegree(Subject s, int degree) {
    return ask(smt(Solver.Z3, s, SmtReduction.ALL, new Degree.Parts(degree)), s);
  }

  private Optional<EngineResult> atLeastDegree(Subject subject, Optional<Witness> known) {
    if (known.isEmpty() || known.get().trace().rounds() > boundFor(subject)) {
      return Optional.empty();
    }
    EngineResult result = atDegree(subject, 1);
    for (int degree = 2; degree <= Degree.full(subject.program()); degree++) {
      if (result.finding() instanceof Finding.Undecided none
          && (none.limit() == Limit.BOUND || none.limit() == Limit.DEGREE)) {
        result = atDegree(subject, degree);
      }
    }
    return Optional.of(result);
  }

  private Optional<EngineResult> along(Subject s, Optional<Witness> known) {
    return known.map(
        witness ->
            ask(smt(Solver.Z3, s, SmtReduction.ALL, new Degree.Free()).along(witness.trace()), s));
  }

  /** Goes through the checker, which also shortens the violation that it returns. */
  private EngineResult asUsersDo(Subject subject) {
    CheckOptions options = CheckOptions.defaults().withModel(subject.model());
    CheckResult result = checker.check(subject.program(), options);
    Finding finding =
        switch (result.verdict()) {
          case ROBUST -> new Finding.Proof();
          case NOT_ROBUST -> new Finding.Violation(result.witness().orElseThrow().computation());
          case UNKNOWN -> new Finding.Undecided(Limit.TIME, result.basis());
          case DISAGREEMENT -> throw new IllegalStateException(result.basis());
        };
    return new EngineResult(finding, Map.of());
  }

  private static int boundFor(Subject subject) {
    return subject.loops() && subject.size() <= 11 ? 2 : 1;
  }

  private SmtEngine smt(Solver solver, Subject s, Set<SmtReduction> reductions, Degree clocks) {
    return new SmtEngine(
        solvers.of(solver), new SmtOptions(reductions, clocks, boundFor(s), boundFor(s)));
  }

  private static EngineResult ask(org.powercheck.engine.Engine engine, Subject s) {
    return engine.start(new Query(s.program(), s.model(), Goal.CYCLE)).run(budget());
  }

  private static <R extends Enum<R>> Set<R> allBut(R reduction) {
    return EnumSet.complementOf(EnumSet.of(reduction));
  }

  private static String nameOf(Enum<?> reduction) {
    return reduction.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Budget budget() {
    return Budget.of(TIMEOUT);
  }

  @Override
  public void close() {
    solvers.close();
    checker.close();
  }
}
