package org.powercheck.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;

/** Keeps provers for reuse, since one is costly to start and serves one thread at a time. */
public final class SolverPool implements AutoCloseable {
  private final boolean prefersZ3;
  private final Deque<Prover<?>> idle = new ArrayDeque<>();
  private volatile Optional<String> notice = Optional.empty();
  private boolean closed;

  private SolverPool(boolean prefersZ3) {
    this.prefersZ3 = prefersZ3;
  }

  /** Returns an empty pool of Z3. Where that cannot load, SMTInterpol steps in with a notice. */
  public static SolverPool z3() {
    return new SolverPool(true);
  }

  /** Returns an empty pool of SMTInterpol. */
  public static SolverPool smtInterpol() {
    return new SolverPool(false);
  }

  /** Does some work with a prover that no other thread is using. */
  public <T> T use(Function<Prover<?>, T> work) {
    Prover<?> prover = take();
    boolean intact = false;
    try {
      T result = work.apply(prover);
      intact = true;
      return result;
    } finally {
      if (!intact || !keep(prover)) {
        prover.close();
      }
    }
  }

  /** Returns what the user should know about the provers that have been started. */
  public Optional<String> notice() {
    return notice;
  }

  private Prover<?> take() {
    synchronized (idle) {
      if (!idle.isEmpty()) {
        return idle.removeLast();
      }
    }
    if (prefersZ3) {
      try {
        return new Z3Prover();
      } catch (LinkageError missing) {
        notice =
            Optional.of("Z3's native library cannot be loaded here; using the slower SMTInterpol");
      }
    }
    return new JavaSmtProver();
  }

  private boolean keep(Prover<?> prover) {
    synchronized (idle) {
      return !closed && idle.add(prover);
    }
  }

  @Override
  public void close() {
    synchronized (idle) {
      closed = true;
      idle.forEach(Prover::close);
      idle.clear();
    }
  }
}
