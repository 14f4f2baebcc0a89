package org.powercheck.check.portfolio;

import java.util.List;
import org.powercheck.automaton.AutomatonEngine;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Progress;
import org.powercheck.check.Property;
import org.powercheck.engine.Interceptor;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.power.Trace;
import org.powercheck.smt.SmtEngine;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.solver.SolverPool;

/** Starts the engines as a check's options say, and passes their progress on. */
public final class Engines {
  final CheckOptions options;
  final Interceptor interceptor;
  final ExplicitEngine explicit;
  private final SolverPool solvers;

  /**
   * Prepares the engines for one check.
   *
   * @throws IllegalArgumentException if the options name an unknown reduction
   */
  public Engines(CheckOptions options, Solvers solvers, Interceptor interceptor) {
    Reductions.validate(options.disabledReductions());
    this.options = options;
    this.interceptor = interceptor;
    this.solvers = solvers.of(options.solver());
    explicit =
        new ExplicitEngine(
            Reductions.explicit(options.disabledReductions()), options.memoryLimit());
  }

  /**
   * Returns the query with its progress also going to the options' listener, in an engine's name.
   */
  Query watched(Query query, String engine) {
    Property property =
        switch (query.goal()) {
          case CYCLE -> Property.ROBUSTNESS;
          case FAILURE -> Property.ASSERTIONS;
          case HANG -> Property.LIVENESS;
        };
    return query.reportingTo(
        (states, bound) -> {
          query.reporter().reached(states, bound);
          options.progress().accept(new Progress(property, engine, states, bound));
        });
  }

  Search automaton(Query query) {
    return new AutomatonEngine(options.memoryLimit()).start(watched(query, "automaton"));
  }

  /** Starts the SMT engine with bounds that grow from the first to the last. */
  Search smt(Query query, int first, int last) {
    SmtOptions chosen =
        SmtOptions.defaults()
            .withReductions(Reductions.smt(options.disabledReductions()))
            .withDegree(options.degree())
            .withBounds(first, last);
    return new SmtEngine(solvers, chosen).start(watched(query, "smt"));
  }

  /** Starts the SMT engine on the paths of a trace. */
  Search smtAlong(Query query, Trace guide) {
    return new SmtEngine(solvers, SmtOptions.defaults()).along(guide).start(watched(query, "smt"));
  }

  List<String> notices() {
    return solvers.notice().stream().toList();
  }
}
