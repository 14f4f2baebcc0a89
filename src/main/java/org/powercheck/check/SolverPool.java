package org.powercheck.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.powercheck.engine.EngineResult;
import org.powercheck.smt.SmtEngine;

/**
 * Keeps SMT engines for reuse, since a solver is costly to start and serves one thread at a time.
 */
final class SolverPool implements AutoCloseable {
  private record Idle(Solver solver, SmtEngine engine) {}

  private final List<Idle> idle = new ArrayList<>();
  private boolean closed;

  /** Runs a search on an engine that no other thread is using. */
  EngineResult use(Solver solver, Function<SmtEngine, EngineResult> search) {
    SmtEngine engine = take(solver);
    boolean intact = false;
    try {
      EngineResult result = search.apply(engine);
      intact = true;
      return result;
    } finally {
      if (!intact || !keep(new Idle(solver, engine))) {
        engine.close();
      }
    }
  }

  private SmtEngine take(Solver solver) {
    synchronized (idle) {
      for (int i = idle.size() - 1; i >= 0; i--) {
        if (idle.get(i).solver() == solver) {
          return idle.remove(i).engine();
        }
      }
    }
    return SmtEngine.open(
        solver == Solver.Z3 ? SmtEngine.Backend.Z3 : SmtEngine.Backend.SMTINTERPOL);
  }

  private boolean keep(Idle engine) {
    synchronized (idle) {
      return !closed && idle.add(engine);
    }
  }

  @Override
  public void close() {
    synchronized (idle) {
      closed = true;
      idle.forEach(entry -> entry.engine().close());
      idle.clear();
    }
  }
}
