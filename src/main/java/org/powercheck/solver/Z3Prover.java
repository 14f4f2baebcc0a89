package org.powercheck.solver;

import com.microsoft.z3.Native;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.solver.natives.Z3Library;

/**
 * Z3, through the lowest layer of its Java bindings. That layer lets a solver have parameters of
 * its own and be interrupted more than once. Terms are not counted: they live as long as their
 * context, which is renewed after a number of them.
 */
public final class Z3Prover implements Prover<Long> {
  private static final int TERMS_PER_CONTEXT = 200_000;
  private static final int DIFFERENCE_LOGIC = 1;

  private record Atom(int left, int right, int most) {
    // Written out, because the generated methods are slow until they have been compiled.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Atom that
          && left == that.left
          && right == that.right
          && most == that.most;
    }

    @Override
    public int hashCode() {
      return (left * 4099 + right) * 3 + most;
    }
  }

  private final Watchdog watchdog;

  /** The context's atoms in Z3's own form. Problem after problem has the same ones. */
  private final Map<Atom, Long> atoms = new HashMap<>();

  /** 0 until a problem needs one. */
  private long context;

  private long solver;
  private long intSort;
  private long[] booleanConstants = {};
  private long[] integerConstants = {};
  private int terms;
  private int scopes;
  private boolean closed;

  /**
   * Starts Z3.
   *
   * @throws LinkageError if its native library cannot be loaded
   */
  public Z3Prover() {
    Z3Library library = Z3Library.load();
    if (!library.isLoaded()) {
      throw new UnsatisfiedLinkError(library.problem().orElseThrow());
    }
    watchdog = new Watchdog(() -> Native.interrupt(context));
  }

  private void open() {
    long config = Native.mkConfig();
    context = Native.mkContext(config);
    Native.delConfig(config);
    Native.setInternalErrorHandler(context);
    intSort = Native.mkIntSort(context);
    solver = Native.mkSimpleSolver(context);
    Native.solverIncRef(context, solver);
    long params = Native.mkParams(context);
    Native.paramsIncRef(context, params);
    Native.paramsSetBool(context, params, symbol("auto_config"), false);
    Native.paramsSetUint(context, params, symbol("arith.solver"), DIFFERENCE_LOGIC);
    // Formulas come simplified, so these passes would only cost time. A system's own Z3 may be too
    // old to know their names, and would then refuse every problem.
    if (isAtLeast(4, 13)) {
      Native.paramsSetBool(context, params, symbol("propagate_values"), false);
      Native.paramsSetBool(context, params, symbol("bound_simplifier"), false);
    }
    // Otherwise Z3 takes over the process's handler for Ctrl-C while it searches.
    Native.paramsSetBool(context, params, symbol("ctrl_c"), false);
    Native.solverSetParams(context, solver, params);
    Native.paramsDecRef(context, params);
    booleanConstants = new long[0];
    integerConstants = new long[0];
    atoms.clear();
    terms = 0;
  }

  private static boolean isAtLeast(int major, int minor) {
    Native.IntPtr first = new Native.IntPtr();
    Native.IntPtr second = new Native.IntPtr();
    Native.getVersion(first, second, new Native.IntPtr(), new Native.IntPtr());
    return first.value > major || (first.value == major && second.value >= minor);
  }

  private long symbol(String name) {
    return Native.mkStringSymbol(context, name);
  }

  @Override
  public void begin(Budget budget) {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
    if (context == 0) {
      open();
    }
    push();
    watchdog.watch(budget);
  }

  @Override
  public void end() {
    // An interrupt leaves its mark on the context, and no scope means that begin failed.
    if (watchdog.release() || scopes == 0 || terms > TERMS_PER_CONTEXT) {
      dispose();
    } else {
      Native.solverPop(context, solver, scopes);
      scopes = 0;
    }
  }

  @Override
  public Long variable(int index) {
    if (index >= booleanConstants.length) {
      booleanConstants = Arrays.copyOf(booleanConstants, 2 * index + 1);
    }
    if (booleanConstants[index] == 0) {
      booleanConstants[index] = constant(2 * index, Native.mkBoolSort(context));
    }
    return booleanConstants[index];
  }

  private long integer(int index) {
    if (index >= integerConstants.length) {
      integerConstants = Arrays.copyOf(integerConstants, 2 * index + 1);
    }
    if (integerConstants[index] == 0) {
      integerConstants[index] = constant(2 * index + 1, intSort);
    }
    return integerConstants[index];
  }

  private long constant(int number, long sort) {
    return Native.mkConst(context, Native.mkIntSymbol(context, number), sort);
  }

  @Override
  public Long atMost(int left, int right, int most) {
    return atoms.computeIfAbsent(new Atom(left, right, most), this::normalized);
  }

  private long normalized(Atom atom) {
    terms++;
    long[] operands = {integer(atom.left()), integer(atom.right())};
    long most = Native.mkInt(context, atom.most(), intSort);
    return Native.simplify(context, Native.mkLe(context, Native.mkSub(context, 2, operands), most));
  }

  @Override
  public Long not(Long operand) {
    return Native.mkNot(context, operand);
  }

  @Override
  public Long and(List<Long> operands) {
    return operands.isEmpty()
        ? Native.mkTrue(context)
        : Native.mkAnd(context, operands.size(), unboxed(operands));
  }

  @Override
  public Long or(List<Long> operands) {
    return operands.isEmpty()
        ? Native.mkFalse(context)
        : Native.mkOr(context, operands.size(), unboxed(operands));
  }

  private long[] unboxed(List<Long> operands) {
    terms++;
    long[] result = new long[operands.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = operands.get(i);
    }
    return result;
  }

  @Override
  public void add(Long term) {
    Native.solverAssert(context, solver, term);
  }

  @Override
  public void push() {
    Native.solverPush(context, solver);
    scopes++;
  }

  @Override
  public void pop() {
    Native.solverPop(context, solver, 1);
    scopes--;
  }

  @Override
  public boolean solve(boolean[] booleans, long[] integers) {
    int answer = Native.solverCheck(context, solver);
    if (answer == 0) {
      throw new LimitReached(
          Limit.METHOD, "Z3 gave up: " + Native.solverGetReasonUnknown(context, solver));
    }
    if (answer > 0) {
      readModel(booleans, integers);
    }
    return answer > 0;
  }

  private void readModel(boolean[] booleans, long[] integers) {
    long model = Native.solverGetModel(context, solver);
    Native.modelIncRef(context, model);
    try {
      for (int index = 0; index < booleans.length; index++) {
        long value = valueOf(model, variable(index));
        booleans[index] = value != 0 && Native.getBoolValue(context, value) > 0;
      }
      Native.LongPtr number = new Native.LongPtr();
      for (int index = 0; index < integers.length; index++) {
        long value = valueOf(model, integer(index));
        if (value != 0 && Native.getNumeralInt64(context, value, number)) {
          integers[index] = number.value;
        }
      }
      terms += integers.length;
    } finally {
      Native.modelDecRef(context, model);
    }
  }

  /** Returns 0, the null term, if the model leaves the constant open. */
  private long valueOf(long model, long constant) {
    return Native.modelGetConstInterp(context, model, Native.getAppDecl(context, constant));
  }

  private void dispose() {
    if (solver != 0) {
      Native.solverDecRef(context, solver);
    }
    if (context != 0) {
      Native.delContext(context);
    }
    solver = 0;
    context = 0;
    scopes = 0;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      watchdog.close();
      dispose();
    }
  }
}
