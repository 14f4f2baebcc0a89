package org.powercheck.explicit.symmetry;

import java.util.Arrays;
import java.util.Comparator;
import org.powercheck.explicit.sc.Journal;
import org.powercheck.explicit.sc.LocalState;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.Move.Arrival;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;

/**
 * An exchange of two threads, with the <em>images</em> that it gives to cells, values and local
 * states. If two workers use {@code node[me]} and store {@code me}, then their nodes change places
 * too, and so do their numbers wherever those are stored.
 *
 * <p>The images are not guessed. The first state of each of the two threads has the other's as its
 * image, and that of any further thread has itself. From there, a move and its image are made side
 * by side: they show the image of the cell, of the value stored, and of the next local state. If
 * that contradicts what is known, or the two run other instructions, the swap is no symmetry.
 */
public final class Swap {
  public final int first;
  public final int second;

  private final ScSystem system;

  /** The threads have the very same code, so everything is its own image. */
  private final boolean isPlain;

  private final Table locals = new Table();
  private final Table cells = new Table();
  private final Table values = new Table();

  /** Whether the initial value of each known cell has an image. */
  private boolean isTotal;

  Swap(ScSystem system, int first, int second, boolean isPlain) {
    this.system = system;
    this.first = first;
    this.second = second;
    this.isPlain = isPlain;
    for (int thread = 0; !isPlain && thread < system.threads; thread++) {
      require(locals.put(thread, LocalState.HALTED, LocalState.HALTED));
      match(thread, system.start(thread), system.start(thread(thread)));
    }
  }

  /** Returns a thread's image; any other number stays. */
  public int thread(int thread) {
    if (thread == first) {
      return second;
    }
    return thread == second ? first : thread;
  }

  /** Returns the number that the image of a thread's local state has in the thread's image. */
  public int local(int thread, int local) {
    return isPlain ? local : known(locals.get(thread, local));
  }

  /** Returns a cell's image. A cell that no move has accessed stays. */
  public int cell(int cell) {
    return knows(cell) ? cells.get(0, cell) : cell;
  }

  /** Returns the number that the image of a cell's value has in the cell's image. */
  public int value(int cell, int value) {
    int image = values.get(cell, value);
    // Once the swap is total, an initial value without an image is about to get this one.
    return isPlain || (image == Table.UNKNOWN && value == 0) ? value : known(image);
  }

  boolean knows(int cell) {
    return cells.get(0, cell) != Table.UNKNOWN;
  }

  private static int known(int image) {
    if (image == Table.UNKNOWN) {
      throw new IllegalStateException("a state has a part without an image");
    }
    return image;
  }

  /** Makes the image of a step. The steps that lead to it must have been followed before. */
  void follow(Journal.Step step) {
    Move move = step.move();
    int thread = thread(move.thread);
    LocalState from = system.local(thread, local(move.thread, move.from.id));
    Move image = system.moves(thread, from)[move.index];
    if (move.kind != Move.Kind.LOCAL) {
      pairCells(move, image);
    }
    system.racesAlike(move, image);
    int result = step.result();
    if (result != Journal.NO_RESULT) {
      if (move.kind == Move.Kind.LOAD) {
        keepInitialValueIf(result == 0, move.cell);
        result = value(move.cell, result);
      }
      match(move.thread, system.arrival(move, step.result()), system.arrival(image, result));
    }
  }

  private void pairCells(Move move, Move image) {
    int cell = system.cell(move);
    int other = system.cell(image);
    require(cells.put(0, cell, other) && cells.put(0, other, cell));
    keepInitialValueIf(isTotal, cell);
    keepInitialValueIf(isTotal, other);
    if (move.writes()) {
      pairValues(cell, move.value, image.value);
    }
  }

  private void pairValues(int cell, int value, int image) {
    require(values.put(cell, value, image) && values.put(cell(cell), image, value));
  }

  /** Gives a cell's initial value the initial value as its image, unless it has another. */
  private void keepInitialValueIf(boolean isNeeded, int cell) {
    if (isNeeded && values.get(cell, 0) == Table.UNKNOWN) {
      pairValues(cell, 0, 0);
    }
  }

  /**
   * Gives each initial value an image, from now on. That is put off so long because a store may
   * show another: where threads store their numbers, thread 0 stores the initial value.
   */
  void makeTotal() {
    isTotal = true;
    for (int cell = 0; cell < system.cells.size(); cell++) {
      keepInitialValueIf(knows(cell), cell);
    }
  }

  private void match(int thread, Arrival own, Arrival image) {
    int other = thread(thread);
    require(
        own.futile() == image.futile()
            && Arrays.equals(own.locals(), image.locals(), Comparator.comparingInt(Op::id))
            && own.local().isLike(image.local())
            && Arrays.equals(
                system.moves(thread, own.local()),
                system.moves(other, image.local()),
                Comparator.comparingInt(move -> move.op.id()))
            && locals.put(thread, own.local().id, image.local().id)
            && locals.put(other, image.local().id, own.local().id));
  }

  private static void require(boolean isAlike) {
    if (!isAlike) {
      throw new BrokenSymmetryException();
    }
  }
}
