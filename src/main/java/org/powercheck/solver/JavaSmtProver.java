package org.powercheck.solver;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.Evaluator;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;

/**
 * SMTInterpol, through JavaSMT. A context can be interrupted only once, so each problem gets its
 * own.
 */
public final class JavaSmtProver implements Prover<BooleanFormula> {
  /** What lives for one problem. */
  private static final class Context {
    final ShutdownManager shutdown = ShutdownManager.create();
    final Map<Integer, BooleanFormula> booleans = new HashMap<>();
    final Map<Integer, IntegerFormula> integers = new HashMap<>();
    final SolverContext solver;
    final BooleanFormulaManager logic;
    final IntegerFormulaManager arithmetic;
    final ProverEnvironment stack;

    Context() throws InvalidConfigurationException {
      solver =
          SolverContextFactory.createSolverContext(
              Configuration.defaultConfiguration(),
              LogManager.createNullLogManager(),
              shutdown.getNotifier(),
              SolverContextFactory.Solvers.SMTINTERPOL);
      logic = solver.getFormulaManager().getBooleanFormulaManager();
      arithmetic = solver.getFormulaManager().getIntegerFormulaManager();
      stack = solver.newProverEnvironment(SolverContext.ProverOptions.GENERATE_MODELS);
    }
  }

  private @Nullable Context current;
  private final Watchdog watchdog =
      new Watchdog(() -> context().shutdown.requestShutdown("the budget is spent"));

  /** Makes a prover; the solver starts with the first problem. */
  public JavaSmtProver() {}

  private Context context() {
    return Objects.requireNonNull(current);
  }

  @Override
  public void begin(Budget budget) {
    try {
      current = new Context();
    } catch (InvalidConfigurationException broken) {
      throw new IllegalStateException("SMTInterpol cannot start", broken);
    }
    watchdog.watch(budget);
  }

  @Override
  public void end() {
    // The solver is pure Java, so dropping it frees it; an interrupted one cannot be closed.
    watchdog.release();
    current = null;
  }

  @Override
  public BooleanFormula variable(int index) {
    return context().booleans.computeIfAbsent(index, i -> context().logic.makeVariable("b" + i));
  }

  private IntegerFormula integer(int index) {
    return context()
        .integers
        .computeIfAbsent(index, i -> context().arithmetic.makeVariable("i" + i));
  }

  @Override
  public BooleanFormula atMost(int left, int right, int most) {
    IntegerFormulaManager arithmetic = context().arithmetic;
    return arithmetic.lessOrEquals(
        arithmetic.subtract(integer(left), integer(right)), arithmetic.makeNumber(most));
  }

  @Override
  public BooleanFormula not(BooleanFormula operand) {
    return context().logic.not(operand);
  }

  @Override
  public BooleanFormula and(List<BooleanFormula> operands) {
    return context().logic.and(operands);
  }

  @Override
  public BooleanFormula or(List<BooleanFormula> operands) {
    return context().logic.or(operands);
  }

  @Override
  public void add(BooleanFormula term) {
    try {
      context().stack.addConstraint(term);
    } catch (InterruptedException stop) {
      throw gaveUp(stop);
    }
  }

  @Override
  public void push() {
    try {
      context().stack.push();
    } catch (InterruptedException stop) {
      throw gaveUp(stop);
    }
  }

  @Override
  public void pop() {
    context().stack.pop();
  }

  @Override
  public boolean solve(boolean[] booleans, long[] integers) {
    try {
      if (context().stack.isUnsat()) {
        return false;
      }
      try (Evaluator model = context().stack.getEvaluator()) {
        context()
            .booleans
            .forEach((index, term) -> booleans[index] = Boolean.TRUE.equals(model.evaluate(term)));
        context()
            .integers
            .forEach(
                (index, term) ->
                    integers[index] =
                        Objects.requireNonNullElse(model.evaluate(term), BigInteger.ZERO)
                            .longValueExact());
      }
      return true;
    } catch (InterruptedException | SolverException stop) {
      throw gaveUp(stop);
    }
  }

  private static LimitReached gaveUp(Exception cause) {
    return new LimitReached(Limit.METHOD, "SMTInterpol gave up: " + cause.getMessage());
  }

  @Override
  public void close() {
    watchdog.close();
  }
}
