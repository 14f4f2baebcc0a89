package org.powercheck.explicit.sc;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.program.Command;

/** An instruction that can run in a {@link LocalState} state. */
public final class Move {
  private static final Arrival[] NO_ARRIVALS = {};

  /** What the moves of one instruction on one cell have in common. */
  static final class Site {
    boolean racy;

    /** Its images under a symmetry, which are racy when it is. */
    final Set<Site> images = new HashSet<>(0);

    void setRacy() {
      if (!racy) {
        racy = true;
        images.forEach(Site::setRacy);
      }
    }
  }

  /** The kinds of instruction that the search tells apart. */
  public enum Kind {
    LOCAL,
    LOAD,
    STORE,
    CONDITIONAL
  }

  /**
   * Where a move leads.
   *
   * @param locals the local instructions that run along with it
   * @param futile it is a load that only starts an idle round or blocks its thread, and the system
   *     leaves such loads out
   */
  @SuppressWarnings("ArrayRecordComponent") // Read in the search's innermost loop; never changed.
  public record Arrival(Op[] locals, LocalState local, boolean futile) {}

  public final int thread;
  public final LocalState from;

  /** The place among the moves of {@link #from}. */
  public final int index;

  public final Op op;
  public final Kind kind;

  /** Whether this is a {@code lwarx} or {@code stwcx.}. */
  public final boolean atomic;

  /** The cell accessed and the number of the value written; -1 until the move is first made. */
  public volatile int cell = -1;

  public int value = -1;

  /** Set before {@link #cell}, or at once for a local move. */
  @Nullable Site site;

  /** The arrivals by result, as far as they have been asked for. Each is immutable. */
  @SuppressWarnings("VolatileArrayField")
  volatile @Nullable Arrival[] arrivals = NO_ARRIVALS;

  /** Those of the results that are too large for the array; used under the system's lock. */
  @Nullable IntObjectHashMap<Arrival> others;

  Move(int thread, LocalState from, int index, Op op) {
    this.thread = thread;
    this.from = from;
    this.index = index;
    this.op = op;
    Command command = op.command();
    kind =
        switch (command.kind()) {
          case LOAD -> Kind.LOAD;
          case STORE -> Kind.STORE;
          case STORE_CONDITIONAL -> Kind.CONDITIONAL;
          case ASSIGN, ASSUME, ASSERT, FENCE, SKIP -> Kind.LOCAL;
          case UNSUPPORTED -> throw new IllegalArgumentException("no run executes " + command);
        };
    atomic = kind == Kind.CONDITIONAL || (command instanceof Command.Load load && load.reserve());
  }

  public boolean writes() {
    return kind == Kind.STORE || kind == Kind.CONDITIONAL;
  }

  Site site() {
    return Objects.requireNonNull(site);
  }
}
