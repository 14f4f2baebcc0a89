package org.powercheck.check;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.powercheck.check.portfolio.Engines;
import org.powercheck.check.portfolio.ProgramCheck;
import org.powercheck.check.portfolio.Reductions;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Interceptor;
import org.powercheck.program.Program;

/**
 * Decides robustness, assertions and liveness. One checker serves any number of programs, from any
 * number of threads, and prints nothing. Closing it frees the solvers that it keeps.
 */
public final class Checker implements AutoCloseable {
  private final Solvers solvers = new Solvers();
  private final Interceptor interceptor;

  /** Makes a checker. It loads no solver until a check needs one. */
  public Checker() {
    this((engine, result) -> result);
  }

  /**
   * Makes a checker whose engines can be made wrong.
   *
   * @deprecated This is for powercheck's own tests. Use {@link #Checker()}.
   */
  @Deprecated
  public Checker(Interceptor interceptor) {
    this.interceptor = interceptor;
  }

  /** Returns the names of the reductions that {@link CheckOptions} can switch off. */
  public static Set<String> reductions() {
    return Reductions.names();
  }

  /** Checks a program; see {@link #check(Program, CheckOptions, BooleanSupplier)}. */
  public CheckResult check(Program program, CheckOptions options) {
    return check(program, options, () -> false);
  }

  /**
   * Decides the properties that the options name: by default robustness and the assertions.
   *
   * @param cancelled polled often, from any thread; once it is true the check ends with what it has
   * @throws org.powercheck.program.UnsupportedProgramException if the program is outside the model
   *     or the chosen engine
   * @throws IllegalArgumentException if the options name an unknown reduction
   */
  public CheckResult check(Program program, CheckOptions options, BooleanSupplier cancelled) {
    Engines engines = new Engines(options, solvers, interceptor);
    return new ProgramCheck(program, engines).run(Budget.of(options.timeout(), cancelled));
  }

  @Override
  public void close() {
    solvers.close();
  }
}
