package org.powercheck.explicit.sc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.sc.Move.Arrival;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.table.Tuples;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;

/**
 * The program under SC, as steps on a vector of small ints: some that are the caller's own, the
 * thread in a block, each thread's local state, each thread's reservation if there are any, and
 * each cell's value.
 *
 * <p>Several Java threads may use it at once. What it has not computed yet, it computes under one
 * lock.
 */
public final class ScSystem {
  /** In a reservation, beside twice the cell's number plus one: no store breaks it. */
  private static final int PINNED = 1;

  public final int threads;
  public final Cells cells;
  public final Journal journal;
  public final List<ThreadCode> code = new ArrayList<>();
  public final boolean hasUnsupported;
  public final boolean skipsIdleRounds;
  private final Memory memory;
  private final LocalStates[] locals;
  private final int[] twins;
  private final boolean forgetsValues;
  private final boolean seeksHangs;

  /** What is observed names its threads, so then no two are alike. */
  private final boolean namesThreads;

  private final int states;
  private final int reservations;
  private final int values;
  private boolean inBlocks;

  /** Makes the system, with room for so many ints of the caller's at the start of each vector. */
  public ScSystem(Program program, Interest interest, Set<Reduction> reductions, int header) {
    threads = program.threads().size();
    memory = program.memory();
    cells = new Cells(memory);
    journal = new Journal(cells);
    program.threads().forEach(thread -> code.add(new ThreadCode(thread, cells)));
    Slice slice = reductions.contains(Reduction.DEAD_VALUES) ? new Slice(code, interest) : null;
    forgetsValues = slice != null;
    skipsIdleRounds = reductions.contains(Reduction.IDLE_ROUNDS);
    locals = new LocalStates[threads];
    twins = new int[threads];
    List<Observable> observed =
        skipsIdleRounds && program.question().isClaim()
            ? program.question().observed()
            : interest.observed();
    namesThreads = !observed.isEmpty();
    seeksHangs = interest.rewrites();
    LocalStates.Tables[] tables = new LocalStates.Tables[threads];
    boolean atomics = false;
    boolean unsupported = false;
    for (int thread = 0; thread < threads; thread++) {
      ThreadCode own = code.get(thread);
      twins[thread] = firstTwin(thread);
      tables[thread] = twins[thread] < thread ? tables[twins[thread]] : new LocalStates.Tables();
      IdleRounds idle = skipsIdleRounds ? new IdleRounds(thread, own, observed) : null;
      locals[thread] =
          new LocalStates(
              thread,
              own,
              tables[thread],
              cells,
              journal,
              interest,
              slice,
              idle,
              reductions.contains(Reduction.LOCAL_STEPS));
      atomics |= own.future(0).has(RemainingAccesses.ATOMIC);
      unsupported |= own.future(0).has(RemainingAccesses.UNSUPPORTED);
    }
    hasUnsupported = unsupported;
    states = header + 1;
    reservations = states + threads;
    values = reservations + (atomics ? threads : 0);
  }

  private int firstTwin(int thread) {
    int first = 0;
    while (first < thread
        && !(haveOneShape(first, thread) && code.get(first).isIdenticalTo(code.get(thread)))) {
      first++;
    }
    return first;
  }

  /** Whether two threads differ, to a search, in nothing but their addresses and values. */
  public boolean haveOneShape(int first, int second) {
    return !namesThreads
        && code.get(first).hasShapeOf(code.get(second))
        && (!seeksHangs || code.get(first).waitsLike(code.get(second)));
  }

  /** Returns a new vector that has room for every cell met so far. */
  public int[] newVector() {
    return new int[values + cells.size()];
  }

  /** Returns the vector, or a longer copy if cells have been met since it was made. */
  public int[] widen(int[] vector) {
    int length = values + cells.size();
    return vector.length >= length ? vector : Arrays.copyOf(vector, length);
  }

  /** Copies a vector into {@code spare}, or into a new array if that has no room for every cell. */
  public int[] copy(int[] vector, int[] spare) {
    int[] copy = widen(spare);
    System.arraycopy(vector, 0, copy, 0, vector.length);
    Arrays.fill(copy, vector.length, copy.length, 0);
    return copy;
  }

  /** Returns the first state, with only the threads in a set running. */
  public int[] initial(long running) {
    int[] vector = newVector();
    for (int thread = 0; thread < threads; thread++) {
      if ((running >>> thread & 1) != 0) {
        vector[states + thread] = start(thread).local().id;
      }
    }
    return vector;
  }

  public Arrival start(int thread) {
    return locals[thread].start();
  }

  public LocalState local(int[] vector, int thread) {
    return locals[thread].get(vector[states + thread]);
  }

  public LocalState local(int thread, int number) {
    return locals[thread].get(number);
  }

  public int localNumber(int[] vector, int thread) {
    return vector[states + thread];
  }

  public Move[] moves(int[] vector, int thread) {
    return locals[thread].moves(local(vector, thread));
  }

  public Move[] moves(int thread, LocalState local) {
    return locals[thread].moves(local);
  }

  /**
   * Returns the thread that is in the middle of a block, and so the only one that may move; or -1.
   */
  public int threadInBlock(int[] vector) {
    return vector[states - 1] - 1;
  }

  public void setThreadInBlock(int[] vector, int thread) {
    vector[states - 1] = thread + 1;
  }

  /** From now on, threads run in {@link Blocks}. Until then only a retried atomic is one. */
  public void runInBlocks() {
    inBlocks = true;
  }

  public boolean runsInBlocks() {
    return inBlocks;
  }

  /** Whether a move, whose cell is known, is not known to race. */
  public boolean isQuiet(Move move) {
    return inBlocks && !move.site().racy;
  }

  void setRacy(Move move) {
    synchronized (cells) {
      move.site().setRacy();
    }
  }

  /** Lets a move's image, under a symmetry, be racy when the move is. Both cells must be known. */
  public void racesAlike(Move move, Move image) {
    move.site().images.add(image.site());
    if (move.site().racy) {
      setRacy(image);
    }
  }

  /** Whether a move, whose cell is known, leaves its thread in a block with some result. */
  public boolean mayContinueBlock(Move move) {
    return isQuiet(move) || (move.kind == Move.Kind.LOAD && move.atomic && skipsIdleRounds);
  }

  /** Returns a move for each instruction and cell that the thread, or a twin, has accessed. */
  List<Move> standIns(int thread) {
    return locals[thread].standIns();
  }

  /** Whether a move leaves its thread in the middle of a block. */
  public boolean continuesBlock(Move move, Arrival arrival) {
    return arrival.local().inPair || (isQuiet(move) && !arrival.local().mayEnd);
  }

  /**
   * Returns the cells of which some load has so far been futile, or has led to a retried atomic.
   */
  public BitSet cellsWaitedOn() {
    BitSet all = new BitSet();
    for (LocalStates thread : locals) {
      all.or(thread.waitedOn);
    }
    return all;
  }

  /** Returns the cell that a move accesses, which may be a new one: see {@link #widen}. */
  public int cell(Move move) {
    return locals[move.thread].cell(move);
  }

  /** Returns the number of a cell's value. */
  public int value(int[] vector, int cell) {
    return Tuples.at(vector, values + cell);
  }

  /** Whether a store, or a {@code stwcx.} given its thread's reservation, can write. */
  public boolean canWrite(int[] vector, Move move) {
    return !move.atomic || vector[reservations + move.thread] / 2 == cell(move) + 1;
  }

  /** Returns the result that a move has in a state, if it does not fail. */
  public int resultOf(int[] vector, Move move) {
    if (move.kind == Move.Kind.LOCAL) {
      return 0;
    }
    int cell = cell(move);
    return move.kind == Move.Kind.LOAD ? value(vector, cell) : move.atomic ? 1 : 0;
  }

  /** Returns where a move leads its thread, given its result. */
  public Arrival arrival(Move move, int result) {
    return locals[move.thread].after(move, result);
  }

  /**
   * Makes a move in place. The vector must have room for the move's cell.
   *
   * @param result for a load, the number of the value read; for a {@code stwcx.}, its flag; else 0
   */
  public Arrival step(int[] vector, Move move, int result) {
    if (move.kind == Move.Kind.STORE || (move.kind == Move.Kind.CONDITIONAL && result == 1)) {
      vector[values + move.cell] = move.value;
      breakReservations(vector, move.cell, move.thread);
    }
    if (move.atomic) {
      vector[reservations + move.thread] = move.writes() ? 0 : 2 * (move.cell + 1);
    }
    Arrival arrival = arrival(move, result);
    place(vector, move.thread, arrival.local());
    setThreadInBlock(vector, continuesBlock(move, arrival) ? move.thread : -1);
    return arrival;
  }

  private void place(int[] vector, int thread, LocalState local) {
    vector[states + thread] = local.id;
    if (forgetsValues
        && values > reservations
        && !local.future.has(RemainingAccesses.USES_RESERVATION)) {
      vector[reservations + thread] = 0;
    }
  }

  public void halt(int[] vector, int thread) {
    place(vector, thread, locals[thread].get(LocalState.HALTED));
    setThreadInBlock(vector, -1);
  }

  /** Breaks the other threads' reservations of a cell, but for those that are pinned. */
  public void breakReservations(int[] vector, int cell, int writer) {
    for (int thread = 0; reservations + thread < values; thread++) {
      if (thread != writer && vector[reservations + thread] == 2 * (cell + 1)) {
        vector[reservations + thread] = 0;
      }
    }
  }

  /** Keeps stores from breaking the thread's reservation, if it has one of this cell. */
  public void pin(int[] vector, int thread, int cell) {
    if (reservation(vector, thread) == 2 * (cell + 1)) {
      vector[reservations + thread] |= PINNED;
    }
  }

  public void unpinAll(int[] vector) {
    for (int slot = reservations; slot < values; slot++) {
      vector[slot] &= ~PINNED;
    }
  }

  /** Returns 0, or else twice the reserved cell's number plus two, and one more if pinned. */
  public int reservation(int[] vector, int thread) {
    return values > reservations ? vector[reservations + thread] : 0;
  }

  /**
   * Returns the first thread that has the same code as this one, and so the same numbers for its
   * states.
   */
  public int twin(int thread) {
    return twins[thread];
  }

  /** Sets the number of a thread's local state, and its {@link #reservation}. */
  public void setThread(int[] vector, int thread, int local, int reservation) {
    vector[states + thread] = local;
    if (values > reservations) {
      vector[reservations + thread] = reservation;
    }
  }

  public void setValue(int[] vector, int cell, int value) {
    vector[values + cell] = value;
  }

  /** Returns the number of cells that a vector has room for. */
  public int cellsIn(int[] vector) {
    return vector.length - values;
  }

  public boolean hasEnded(int[] vector, int thread) {
    return code.get(thread).automaton.exits().contains(local(vector, thread).state);
  }

  public boolean hasEnded(int[] vector) {
    for (int thread = 0; thread < threads; thread++) {
      if (!hasEnded(vector, thread)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value of something that the search observes, normalized to its type. */
  public long observe(int[] vector, Observable observable) {
    if (observable instanceof Observable.OfRegister register) {
      return register
          .type()
          .normalize(local(vector, register.thread()).registers[register.register()]);
    }
    long address = ((Observable.OfMemory) observable).address();
    long bits = memory.initial(new Location(address, observable.type().width()));
    for (int cell = 0; cell < cells.size(); cell++) {
      if (cells.location(cell).address() == address && value(vector, cell) != 0) {
        bits = cells.value(cell, value(vector, cell));
      }
    }
    return observable.type().normalize(bits);
  }

  /** Whether this thread, or one with the same code, has been seen to pass an assertion. */
  public boolean hasPassed(int thread, Op assertion) {
    return IntStream.range(0, threads)
        .anyMatch(
            other -> twins[other] == twins[thread] && locals[other].passed.get(assertion.id()));
  }

  public long bytes() {
    long bytes = cells.bytes();
    for (LocalStates thread : locals) {
      bytes += thread.bytes();
    }
    return bytes;
  }
}
