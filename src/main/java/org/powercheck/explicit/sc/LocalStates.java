package org.powercheck.explicit.sc;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.Move.Arrival;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.table.Tuples;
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
  private final Interest interest;
  private final @Nullable Slice slice;
  private final @Nullable IdleRounds idleRounds;
  private final boolean runsLocalSteps;

  /** Shared among identical threads, so that a state has the same number in each. */
  private final Tuples numbers;

  /** The assertions that a run has passed. */
  final BitSet passed = new BitSet();

  private @Nullable LocalState[] locals = new LocalState[8];
  private final int[] scratch;
  private final Arrival start;
  private long bytes;

  LocalStates(
      int thread,
      ThreadCode code,
      Tuples numbers,
      Cells cells,
      Interest interest,
      @Nullable Slice slice,
      @Nullable IdleRounds idleRounds,
      boolean runsLocalSteps) {
    this.thread = thread;
    this.code = code;
    this.numbers = numbers;
    this.cells = cells;
    this.interest = interest;
    this.slice = slice;
    this.idleRounds = idleRounds;
    this.runsLocalSteps = runsLocalSteps;
    long[] registers = new long[code.automaton.registers().size()];
    scratch = new int[1 + 2 * registers.length];
    LocalState halted =
        new LocalState(LocalState.HALTED, -1, new long[0], new RemainingAccesses(), new BitSet());
    halted.moves = new Move[0];
    locals[LocalState.HALTED] = halted;
    Arrays.setAll(registers, register -> code.automaton.registers().get(register).initial());
    List<Op> run = new ArrayList<>();
    int state = runLocally(0, registers, run);
    start = arrival(run, intern(state, registers, false), false);
  }

  Arrival start() {
    return start;
  }

  LocalState get(int id) {
    LocalState known = id < locals.length ? locals[id] : null;
    return known != null ? known : create(id);
  }

  private LocalState create(int id) {
    int[] tuple = numbers.get(id);
    int state = tuple[0] / 2 - 1;
    long[] registers = new long[code.automaton.registers().size()];
    Arrays.setAll(registers, register -> Tuples.longAt(tuple, 1 + 2 * register));
    LocalState local = new LocalState(id, state, registers, code.future(state), code.live(state));
    for (int op : code.automaton.outgoing(state)) {
      if (fails(code.ops().get(op), registers)) {
        local.failing = code.ops().get(op);
      } else if (code.ops().get(op).command() instanceof Command.Unsupported) {
        local.unsupported = code.ops().get(op);
      }
    }
    local.inPair = tuple[0] % 2 == 1;
    if (id >= locals.length) {
      locals = Arrays.copyOf(locals, 2 * id);
    }
    locals[id] = local;
    bytes += 72 + 8L * registers.length;
    return local;
  }

  Move[] moves(LocalState local) {
    Move[] known = local.moves;
    if (known != null) {
      return known;
    }
    List<Move> moves = new ArrayList<>(2);
    for (Op op : enabled(local.state, local.registers)) {
      if (!(op.command() instanceof Command.Unsupported)) {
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
      case LOCAL, STORE -> runLocal(move.op, registers);
    }
    List<Op> path = new ArrayList<>(List.of(move.op));
    int state = runLocally(move.op.instruction().to(), registers, path);
    boolean futile = false;
    boolean inPair = false;
    if (idleRounds != null && move.kind == Move.Kind.LOAD) {
      List<Op> next = enabled(state, registers);
      futile = idleRounds.isIdle(path) || (next.isEmpty() && !idleRounds.passesExit(path));
      inPair =
          move.atomic
              && next.size() == 1
              && onlyRetries(move, path, next.get(0), registers, idleRounds);
    }
    return arrival(path.subList(1, path.size()), intern(state, registers, inPair), futile);
  }

  /**
   * Whether the next instruction is the {@code stwcx.} of a {@code lwarx}, and its failure an idle
   * round.
   */
  private boolean onlyRetries(
      Move load, List<Op> path, Op next, long[] registers, IdleRounds rounds) {
    if (!(next.command() instanceof Command.StoreConditional store)
        || !cells
            .location(load.cell)
            .equals(new Location(evaluate(store.address(), registers), store.width()))) {
      return false;
    }
    long[] failed = registers.clone();
    failed[store.flag()] = 0;
    List<Op> round = new ArrayList<>(path);
    round.add(next);
    runLocally(next.instruction().to(), failed, round);
    return rounds.isIdle(round);
  }

  private Arrival arrival(List<Op> run, LocalState local, boolean futile) {
    bytes += 56 + 4L * run.size();
    return new Arrival(run.toArray(new Op[0]), local, futile);
  }

  /**
   * Runs local instructions while there is no choice, adds them to a path, and returns the state
   * reached.
   */
  private int runLocally(int from, long[] registers, List<Op> path) {
    int state = from;
    for (int count = 0; runsLocalSteps && count < LONGEST_RUN; count++) {
      List<Op> next = enabled(state, registers);
      if (next.size() != 1
          || !runsAlong(next.get(0), registers)
          || (interest.ends() && code.automaton.exits().contains(state))) {
        break;
      }
      runLocal(next.get(0), registers);
      path.add(next.get(0));
      state = next.get(0).instruction().to();
    }
    return state;
  }

  private boolean runsAlong(Op op, long[] registers) {
    return switch (op.command().kind()) {
      case LOAD, STORE, STORE_CONDITIONAL, UNSUPPORTED -> false;
      case ASSERT -> !fails(op, registers);
      case ASSIGN, ASSUME, FENCE, SKIP -> true;
    };
  }

  private List<Op> enabled(int state, long[] registers) {
    List<Op> enabled = new ArrayList<>(2);
    for (int id : code.automaton.outgoing(state)) {
      if (isEnabled(code.ops().get(id), registers)) {
        enabled.add(code.ops().get(id));
      }
    }
    return enabled;
  }

  private LocalState intern(int state, long[] registers, boolean inPair) {
    if (slice != null && isOver(code.future(state))) {
      return get(LocalState.HALTED);
    }
    scratch[0] = 2 * (state + 1) + (inPair ? 1 : 0);
    for (int register = 0; register < registers.length; register++) {
      boolean matters = slice == null || slice.registers(thread, state).get(register);
      Tuples.putLong(scratch, 1 + 2 * register, matters ? registers[register] : 0);
    }
    return get(numbers.intern(scratch, scratch.length));
  }

  private boolean isOver(RemainingAccesses future) {
    return !interest.ends()
        && !future.mayAccess()
        && !future.has(RemainingAccesses.UNSUPPORTED)
        && !(interest.assertions() && future.has(RemainingAccesses.ASSERTION));
  }

  private boolean fails(Op op, long[] registers) {
    return interest.assertions()
        && op.command() instanceof Command.Assert claim
        && evaluate(claim.condition(), registers) == 0;
  }

  private static boolean isEnabled(Op op, long[] registers) {
    return !(op.command() instanceof Command.Assume assume)
        || evaluate(assume.condition(), registers) != 0;
  }

  private void runLocal(Op op, long[] registers) {
    if (op.command() instanceof Command.Assign assign) {
      registers[assign.target()] = evaluate(assign.value(), registers);
    } else if (op.command() instanceof Command.Assert) {
      passed.set(op.id());
    }
  }

  private static long evaluate(Expr expr, long[] registers) {
    return expr.evaluate(register -> registers[register]);
  }

  long bytes() {
    return bytes + numbers.bytes();
  }
}
