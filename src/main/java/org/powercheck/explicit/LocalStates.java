package org.powercheck.explicit;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.Move.Arrival;
import org.powercheck.explicit.ThreadCode.Op;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Location;

/** One thread's local states and moves, each computed once, when the search first needs it. */
final class LocalStates {
  /** A run of local instructions pauses after so many, since it may never end. */
  private static final int LONGEST_RUN = 256;

  private final int thread;
  private final ThreadCode code;
  private final Cells cells;
  private final Goal goal;
  private final @Nullable Slice slice;
  private final boolean runsLocalSteps;

  /** Shared among identical threads, so that a state has the same number in each. */
  private final Tuples numbers;

  private @Nullable Local[] locals = new Local[8];
  private final int[] scratch;
  private final Arrival start;
  private long bytes;

  LocalStates(
      int thread,
      ThreadCode code,
      Tuples numbers,
      Cells cells,
      Goal goal,
      @Nullable Slice slice,
      Set<Reduction> reductions) {
    this.thread = thread;
    this.code = code;
    this.numbers = numbers;
    this.cells = cells;
    this.goal = goal;
    this.slice = slice;
    runsLocalSteps = reductions.contains(Reduction.LOCAL_STEPS);
    long[] registers = new long[code.automaton.registers().size()];
    scratch = new int[1 + 2 * registers.length];
    Local halted = new Local(Local.HALTED, -1, new long[0], new Future(), new BitSet());
    halted.moves = new Move[0];
    locals[Local.HALTED] = halted;
    Arrays.setAll(registers, register -> code.automaton.registers().get(register).initial());
    start = runLocally(0, registers);
  }

  Arrival start() {
    return start;
  }

  Local get(int id) {
    Local known = id < locals.length ? locals[id] : null;
    return known != null ? known : create(id);
  }

  private Local create(int id) {
    int[] tuple = numbers.get(id);
    int state = tuple[0] - 1;
    long[] registers = new long[code.automaton.registers().size()];
    Arrays.setAll(registers, register -> Tuples.longAt(tuple, 1 + 2 * register));
    Local local = new Local(id, state, registers, code.future(state), code.live(state));
    for (int op : code.automaton.outgoing(state)) {
      if (fails(code.ops().get(op), registers)) {
        local.failing = code.ops().get(op);
      }
    }
    if (id >= locals.length) {
      locals = Arrays.copyOf(locals, 2 * id);
    }
    locals[id] = local;
    bytes += 72 + 8L * registers.length;
    return local;
  }

  Move[] moves(Local local) {
    Move[] known = local.moves;
    if (known != null) {
      return known;
    }
    List<Move> moves = new ArrayList<>(2);
    for (int id : code.automaton.outgoing(local.state)) {
      Op op = code.ops().get(id);
      if (isEnabled(op, local.registers)) {
        moves.add(new Move(thread, local, moves.size(), op));
      }
    }
    bytes += 80L * moves.size();
    local.moves = moves.toArray(new Move[0]);
    return local.moves;
  }

  /** Returns the cell that a move accesses; only a move that a run really makes may be asked. */
  int cell(Move move) {
    if (move.cell < 0) {
      Command.Access access = (Command.Access) move.op.command();
      long[] registers = move.from.registers;
      Location location = new Location(evaluate(access.address(), registers), access.width());
      move.cell = cells.use(location, move.op.instruction().source());
      move.value = 0;
      if (access instanceof Command.Write write && (slice == null || slice.keeps(move.cell))) {
        long value = write.width().truncate(evaluate(write.value(), registers));
        move.value = cells.valueNumber(move.cell, value);
      }
    }
    return move.cell;
  }

  /**
   * Returns where a move leads.
   *
   * @param result for a load, the number of the value read; for a {@code stwcx.}, its flag; else 0
   */
  Arrival after(Move move, int result) {
    if (result == 0) {
      if (move.first == null) {
        move.first = execute(move, 0);
      }
      return move.first;
    }
    if (move.others == null) {
      move.others = new IntObjectHashMap<>();
      bytes += 160;
    }
    Arrival arrival = move.others.get(result);
    if (arrival == null) {
      arrival = execute(move, result);
      move.others.put(result, arrival);
    }
    return arrival;
  }

  private Arrival execute(Move move, int result) {
    long[] registers = move.from.registers.clone();
    switch (move.kind) {
      case LOAD -> registers[move.op.target()] = cells.value(move.cell, result);
      case CONDITIONAL -> registers[move.op.target()] = result;
      default -> assign(move.op, registers);
    }
    return runLocally(move.op.instruction().to(), registers);
  }

  private Arrival runLocally(int from, long[] registers) {
    List<Op> run = new ArrayList<>();
    int state = from;
    while (runsLocalSteps && run.size() < LONGEST_RUN) {
      Op next = onlyLocalStep(state, registers);
      if (next == null) {
        break;
      }
      assign(next, registers);
      run.add(next);
      state = next.instruction().to();
    }
    bytes += 56 + 4L * run.size();
    return new Arrival(run.toArray(new Op[0]), intern(state, registers));
  }

  private @Nullable Op onlyLocalStep(int state, long[] registers) {
    if (goal instanceof Goal.FinalStates && code.automaton.exits().contains(state)) {
      return null;
    }
    Op only = null;
    for (int id : code.automaton.outgoing(state)) {
      Op op = code.ops().get(id);
      if (isEnabled(op, registers)) {
        if (only != null || op.command() instanceof Command.Access || fails(op, registers)) {
          return null;
        }
        only = op;
      }
    }
    return only;
  }

  private Local intern(int state, long[] registers) {
    if (slice != null && goal instanceof Goal.Violation && !code.future(state).mayAccess()) {
      return get(Local.HALTED);
    }
    scratch[0] = state + 1;
    for (int register = 0; register < registers.length; register++) {
      boolean matters = slice == null || slice.registers(thread, state).get(register);
      Tuples.putLong(scratch, 1 + 2 * register, matters ? registers[register] : 0);
    }
    return get(numbers.intern(scratch, scratch.length));
  }

  private boolean fails(Op op, long[] registers) {
    return goal instanceof Goal.Failure
        && op.command() instanceof Command.Assert claim
        && evaluate(claim.condition(), registers) == 0;
  }

  private static boolean isEnabled(Op op, long[] registers) {
    return !(op.command() instanceof Command.Assume assume)
        || evaluate(assume.condition(), registers) != 0;
  }

  private static void assign(Op op, long[] registers) {
    if (op.command() instanceof Command.Assign assign) {
      registers[assign.target()] = evaluate(assign.value(), registers);
    }
  }

  private static long evaluate(Expr expr, long[] registers) {
    return expr.evaluate(register -> registers[register]);
  }

  long bytes() {
    return bytes + numbers.bytes();
  }
}
