package org.powercheck.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Keeps SMT engines for reuse, since a solver is costly to start and serves one thread at a time.
 */
public final class SolverPool implements AutoCloseable {
  private record Idle(SmtEngine.Backend solver, SmtEngine engine) {}

  private final List<Idle> idle = new ArrayList<>();
  private boolean closed;

  /** Makes an empty pool. */
  public SolverPool() {}

  /** Runs a search on an engine that no other thread is using. */
  public <T> T use(SmtEngine.Backend solver, Function<SmtEngine, T> search) {
    SmtEngine engine = take(solver);
    boolean intact = false;
    try {
      T result = search.apply(engine);
      intact = true;
      return result;
    } finally {
      if (!intact || !keep(new Idle(solver, engine))) {
        engine.close();
      }
    }
  }

  private SmtEngine take(SmtEngine.Backend solver) {
    synchronized (idle) {
      for (int i = idle.size() - 1; i >= 0; i--) {
        if (idle.get(i).solver() == solver) {
          return idle.remove(i).engine();
        }
      }
    }
    return SmtEngine.open(solver);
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
