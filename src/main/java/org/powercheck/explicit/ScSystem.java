package org.powercheck.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.powercheck.explicit.Move.Arrival;
import org.powercheck.program.Program;

/**
 * The program under SC, as steps on a vector of small ints: the {@link Attack}, each thread's local
 * state, each thread's reservation if there are any, and each cell's value.
 */
final class ScSystem {
  private static final int LOCALS = Attack.FIELDS;

  final int threads;
  final Cells cells;
  final List<ThreadCode> code = new ArrayList<>();
  private final LocalStates[] locals;
  private final int[] twins;
  private final boolean forgetsValues;
  private final int reservations;
  private final int values;

  ScSystem(Program program, Goal goal, Set<Reduction> reductions) {
    threads = program.threads().size();
    cells = new Cells(program.memory());
    program.threads().forEach(thread -> code.add(new ThreadCode(thread, cells)));
    Slice slice = reductions.contains(Reduction.DEAD_VALUES) ? new Slice(code, goal) : null;
    forgetsValues = slice != null;
    locals = new LocalStates[threads];
    twins = new int[threads];
    // Final states name their threads, so there no two are interchangeable.
    boolean symmetric =
        reductions.contains(Reduction.SYMMETRY) && !(goal instanceof Goal.FinalStates);
    Tuples[] numbers = new Tuples[threads];
    boolean atomics = false;
    for (int thread = 0; thread < threads; thread++) {
      int twin = symmetric ? 0 : thread;
      while (twin < thread && !code.get(twin).isIdenticalTo(code.get(thread))) {
        twin++;
      }
      twins[thread] = twin;
      numbers[thread] = twin < thread ? numbers[twin] : new Tuples();
      locals[thread] =
          new LocalStates(
              thread, code.get(thread), numbers[thread], cells, goal, slice, reductions);
      atomics |= code.get(thread).future(0).has(Future.ATOMIC);
    }
    reservations = LOCALS + threads;
    values = reservations + (atomics ? threads : 0);
  }

  /** Returns a new vector that has room for every cell met so far. */
  int[] newVector() {
    return new int[values + cells.size()];
  }

  /** Returns the vector, or a longer copy if cells have been met since it was made. */
  int[] widen(int[] vector) {
    int length = values + cells.size();
    return vector.length >= length ? vector : Arrays.copyOf(vector, length);
  }

  /** Copies a vector into {@code spare}, or into a new array if that has no room for every cell. */
  int[] copy(int[] vector, int[] spare) {
    int[] copy = widen(spare);
    System.arraycopy(vector, 0, copy, 0, vector.length);
    Arrays.fill(copy, vector.length, copy.length, 0);
    return copy;
  }

  /** Returns the first state, with only the threads in a set running. */
  int[] initial(long running) {
    int[] vector = newVector();
    for (int thread = 0; thread < threads; thread++) {
      if ((running >>> thread & 1) != 0) {
        vector[LOCALS + thread] = start(thread).local().id;
      }
    }
    return vector;
  }

  Arrival start(int thread) {
    return locals[thread].start();
  }

  Local local(int[] vector, int thread) {
    return locals[thread].get(vector[LOCALS + thread]);
  }

  Move[] moves(int[] vector, int thread) {
    return locals[thread].moves(local(vector, thread));
  }

  /** Returns the cell that a move accesses, which may be a new one: see {@link #widen}. */
  int cell(Move move) {
    return locals[move.thread].cell(move);
  }

  /** Returns the number of a cell's value. */
  int value(int[] vector, int cell) {
    return Tuples.at(vector, values + cell);
  }

  /** Whether a store, or a {@code stwcx.} given its thread's reservation, can write. */
  boolean canWrite(int[] vector, Move move) {
    return !move.atomic || vector[reservations + move.thread] / 2 == cell(move) + 1;
  }

  /** Makes a move in place. The vector must have room for the move's cell. */
  Arrival step(int[] vector, Move move, Outcome outcome) {
    int thread = move.thread;
    int result = 0;
    if (move.kind == Move.Kind.LOAD) {
      boolean readsX = outcome == Outcome.READS_X;
      // What x writes is unknown and can reach no address or branch, so any value will do.
      result = readsX ? 0 : vector[values + move.cell];
      if (move.atomic) {
        vector[reservations + thread] = 2 * (move.cell + 1) + (readsX ? 1 : 0);
      }
    } else if (move.writes()) {
      if (outcome != Outcome.FAILS) {
        vector[values + move.cell] = move.value;
        breakReservations(vector, move.cell, thread);
        result = move.atomic ? 1 : 0;
      }
      if (move.atomic) {
        vector[reservations + thread] = 0;
      }
    }
    Arrival arrival = locals[thread].after(move, result);
    place(vector, thread, arrival.local());
    return arrival;
  }

  private void place(int[] vector, int thread, Local local) {
    vector[LOCALS + thread] = local.id;
    if (forgetsValues && values > reservations && !local.future.has(Future.USES_RESERVATION)) {
      vector[reservations + thread] = 0;
    }
  }

  void halt(int[] vector, int thread) {
    place(vector, thread, locals[thread].get(Local.HALTED));
  }

  /**
   * A store breaks the other threads' reservations of its cell, with two exceptions: a reservation
   * made by reading x (an odd number), and that of x itself once x lies before the store.
   */
  private void breakReservations(int[] vector, int cell, int writer) {
    for (int thread = 0; reservations + thread < values; thread++) {
      if (thread != writer
          && vector[reservations + thread] == 2 * (cell + 1)
          && !Attack.isPlacedStore(vector, thread, cell)) {
        vector[reservations + thread] = 0;
      }
    }
  }

  /** Gives the store x its place in coherence order, after the stores made so far. */
  void placeOddStore(int[] vector) {
    breakReservations(vector, Attack.cell(vector), Attack.thread(vector));
    for (int slot = reservations; slot < values; slot++) {
      vector[slot] &= ~1;
    }
  }

  /** Returns the first thread that is interchangeable with this one. */
  int twin(int thread) {
    return twins[thread];
  }

  int reservation(int[] vector, int thread) {
    return values > reservations ? vector[reservations + thread] : 0;
  }

  /** Exchanges two interchangeable threads. */
  void swap(int[] vector, int a, int b) {
    Symmetry.exchange(vector, LOCALS + a, LOCALS + b);
    if (values > reservations) {
      Symmetry.exchange(vector, reservations + a, reservations + b);
    }
    Attack.Phase phase = Attack.phase(vector);
    if (phase != Attack.Phase.NONE) {
      Attack.set(vector, phase, Symmetry.other(Attack.thread(vector), a, b), Attack.cell(vector));
    }
  }

  long bytes() {
    long bytes = cells.bytes();
    for (LocalStates thread : locals) {
      bytes += thread.bytes();
    }
    return bytes;
  }
}
