package org.powercheck.solver;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import org.powercheck.solver.natives.Z3Library;

/** Keeps provers for reuse, since one is costly to start and serves one thread at a time. */
public final class SolverPool implements AutoCloseable {
  private final boolean prefersZ3;
  private final Deque<Prover<?>> idle = new ArrayDeque<>();
  private volatile Optional<String> notice = Optional.empty();
  private boolean closed;

  private SolverPool(boolean prefersZ3) {
    this.prefersZ3 = prefersZ3;
  }

  /**
   * Returns an empty pool of Z3. Where the bundled one cannot load, the system's steps in with a
   * notice, or else SMTInterpol.
   */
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
    return prefersZ3 ? nearestToZ3() : new JavaSmtProver();
  }

  private Prover<?> nearestToZ3() {
    Z3Library library = Z3Library.load();
    if (library.isLoaded()) {
      tell(library, "the system's Z3 library");
      return new Z3Prover();
    }
    try {
      Prover<?> command = new Z3ProcessProver("z3");
      tell(library, "the z3 command");
      return command;
    } catch (IOException noCommand) {
      tell(library, "the slower SMTInterpol, since no z3 command runs either");
      return new JavaSmtProver();
    }
  }

  private void tell(Z3Library library, String substitute) {
    notice =
        library
            .problem()
            .map(why -> "Z3's native library cannot be loaded (" + why + "); using " + substitute);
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
