package org.powercheck.check.portfolio;

import org.powercheck.check.Solver;
import org.powercheck.solver.SolverPool;

/** A pool of provers for each solver that options can name. None is loaded until it is needed. */
public final class Solvers implements AutoCloseable {
  private final SolverPool z3 = SolverPool.z3();
  private final SolverPool smtInterpol = SolverPool.smtInterpol();

  /** Makes empty pools. */
  public Solvers() {}

  /** Returns the pool of a solver. */
  public SolverPool of(Solver solver) {
    return switch (solver) {
      case Z3 -> z3;
      case SMTINTERPOL -> smtInterpol;
    };
  }

  @Override
  public void close() {
    z3.close();
    smtInterpol.close();
  }
}
