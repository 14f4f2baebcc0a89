package org.powercheck.explicit.sc;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.cursors.LongObjectCursor;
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

  /** A move keeps the arrivals of results below this in an array. */
  private static final int DENSE_RESULTS = 64;

  /**
   * What identical threads share, so that their states have the same numbers and their races are
   * the same.
   */
  static final class Tables {
    final Tuples numbers = new Tuples();
    final LongObjectHashMap<Move.Site> sites = new LongObjectHashMap<>();
  }

  private final int thread;
  private final ThreadCode code;
  private final Cells cells;
  private final Journal journal;
  private final Interest interest;
  private final @Nullable Slice slice;
  private final @Nullable IdleRounds idleRounds;
  private final boolean runsLocalSteps;

  private final Tuples numbers;
  private final LongObjectHashMap<Move.Site> sites;

  /** The cells of which a load has been futile, or has led to a retried atomic. */
  final BitSet waitedOn = new BitSet();

  /** The assertions that a run has passed. */
  final BitSet passed = new BitSet();

  private volatile @Nullable LocalState[] locals = new LocalState[8];
  private final int[] scratch;
  private final Arrival start;
  private long bytes;

  LocalStates(
      int thread,
      ThreadCode code,
      Tables tables,
      Cells cells,
      Journal journal,
      Interest interest,
      @Nullable Slice slice,
      @Nullable IdleRounds idleRounds,
      boolean runsLocalSteps) {
    this.thread = thread;
    this.code = code;
    numbers = tables.numbers;
    sites = tables.sites;
    this.cells = cells;
    this.journal = journal;
    this.interest = interest;
    this.slice = slice;
    this.idleRounds = idleRounds;
    this.runsLocalSteps = runsLocalSteps;
    long[] registers = new long[code.automaton.registers().size()];
    scratch = new int[1 + 2 * registers.length];
    locals[LocalState.HALTED] = new LocalState();
    Arrays.setAll(registers, register -> code.automaton.registers().get(register).initial());
    List<Op> run = new ArrayList<>();
    int state = runLocally(0, registers, run);
    start = arrival(run, intern(state, registers, false), false);
  }

  Arrival start() {
    return start;
  }

  LocalState get(int id) {
    @Nullable LocalState[] table = locals;
    LocalState known = id < table.length ? table[id] : null;
    if (known != null) {
      return known;
    }
    synchronized (cells) {
      @Nullable LocalState[] grown = id < locals.length ? locals : Arrays.copyOf(locals, 2 * id);
      LocalState local = grown[id] != null ? grown[id] : create(id);
      grown[id] = local;
      locals = grown;
      return local;
    }
  }

  private LocalState create(int id) {
    int[] tuple = numbers.get(id);
    long[] registers = new long[code.automaton.registers().size()];
    Arrays.setAll(registers, register -> Tuples.longAt(tuple, 1 + 2 * register));
    bytes += 72 + 8L * registers.length;
    return new LocalState(
        id, code, tuple[0] / 2 - 1, registers, tuple[0] % 2 == 1, op -> fails(op, registers));
  }

  Move[] moves(LocalState local) {
    Move[] known = local.moves;
    if (known != null) {
      return known;
    }
    synchronized (cells) {
      known = local.moves;
      known = known != null ? known : createMoves(local);
      local.moves = known;
      return known;
    }
  }

  private Move[] createMoves(LocalState local) {
    List<Move> moves = new ArrayList<>(2);
    for (Op op : enabled(local.state, local.registers)) {
      if (!(op.command() instanceof Command.Unsupported)) {
        Move move = new Move(thread, local, moves.size(), op);
        move.site = move.kind == Move.Kind.LOCAL ? site(op, -1) : null;
        moves.add(move);
      }
    }
    bytes += 80L * moves.size();
    return moves.toArray(new Move[0]);
  }

  private Move.Site site(Op op, int cell) {
    long key = (long) cell << Integer.SIZE | op.id();
    if (!sites.containsKey(key)) {
      sites.put(key, new Move.Site());
    }
    return sites.get(key);
  }

  List<Move> standIns() {
    List<Move> moves = new ArrayList<>();
    for (LongObjectCursor<Move.Site> site : sites) {
      Move move = new Move(thread, get(LocalState.HALTED), 0, code.ops().get((int) site.key));
      move.site = site.value;
      move.cell = (int) (site.key >> Integer.SIZE);
      if (move.kind != Move.Kind.LOCAL) {
        moves.add(move);
      }
    }
    return moves;
  }

  /** Returns the cell that a move accesses; only a move that a run really makes may be asked. */
  int cell(Move move) {
    int known = move.cell;
    if (known >= 0) {
      return known;
    }
    synchronized (cells) {
      Command.Access access = (Command.Access) move.op.command();
      long[] registers = move.from.registers;
      int cell =
          cells.use(
              new Location(evaluate(access.address(), registers), access.width()),
              move.op.instruction().source());
      move.value =
          access instanceof Command.Write write && (slice == null || slice.keeps(cell))
              ? cells.valueNumber(cell, write.width().truncate(evaluate(write.value(), registers)))
              : 0;
      move.site = site(move.op, cell);
      journal.add(move, Journal.NO_RESULT);
      move.cell = cell;
      return cell;
    }
  }

  /**
   * Returns where a move leads.
   *
   * @param result for a load, the number of the value read; for a {@code stwcx.}, its flag; else 0
   */
  Arrival after(Move move, int result) {
    @Nullable Arrival[] known = move.arrivals;
    Arrival arrival = result < known.length ? known[result] : null;
    if (arrival != null) {
      return arrival;
    }
    synchronized (cells) {
      return result < DENSE_RESULTS ? rememberDense(move, result) : rememberSparse(move, result);
    }
  }

  private Arrival rememberDense(Move move, int result) {
    @Nullable Arrival[] grown =
        Arrays.copyOf(move.arrivals, Math.max(move.arrivals.length, result + 1));
    Arrival arrival = grown[result] != null ? grown[result] : execute(move, result);
    grown[result] = arrival;
    bytes += 4L * (grown.length - move.arrivals.length);
    move.arrivals = grown;
    return arrival;
  }

  private Arrival rememberSparse(Move move, int result) {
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
    journal.add(move, result);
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
      if (futile || inPair) {
        waitedOn.set(move.cell);
      }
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
