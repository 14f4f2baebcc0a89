package org.powercheck.explicit.sc;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.explicit.sc.ThreadCode.Op;

/**
 * The cells that each instruction accesses in some SC run. It is made once all SC states have been
 * searched, and never changes.
 */
public final class KnownAccesses {
  private final ScSystem system;

  /** By thread and instruction, a move for each cell. Such a move belongs to no local state. */
  private final List<List<List<Move>>> moves = new ArrayList<>();

  /** By thread and control state, the cells of the racy accesses that its next block may have. */
  private final long[][] racyNext;

  /** Takes a system whose search has ended. */
  public KnownAccesses(ScSystem system) {
    this.system = system;
    racyNext = new long[system.threads][];
    for (int thread = 0; thread < system.threads; thread++) {
      List<List<Move>> byOp = new ArrayList<>();
      system.code.get(thread).ops().forEach(op -> byOp.add(new ArrayList<>(0)));
      system.standIns(thread).forEach(move -> byOp.get(move.op.id()).add(move));
      moves.add(byOp);
      racyNext[thread] = lookAhead(thread);
    }
  }

  private long[] lookAhead(int thread) {
    ThreadCode code = system.code.get(thread);
    long[] cells = new long[code.automaton.stateCount()];
    BackwardDataflow.untilStable(
        code.ops(),
        cells.length,
        op -> {
          int from = op.instruction().from();
          long known = cells[from];
          for (Move move : of(thread, op)) {
            cells[from] |= system.isQuiet(move) ? 0 : Cells.bit(move.cell);
          }
          cells[from] |= mayContinueBlock(thread, op) ? cells[op.instruction().to()] : 0;
          return cells[from] != known;
        });
    return cells;
  }

  /** Returns an instruction's accesses, one for each cell. */
  public List<Move> of(int thread, Op op) {
    return moves.get(thread).get(op.id());
  }

  /** Whether an instruction can leave its thread in the middle of a block. */
  public boolean mayContinueBlock(int thread, Op op) {
    return op.cells() == 0 || of(thread, op).stream().anyMatch(system::mayContinueBlock);
  }

  /** Returns the cells of the racy accesses that a thread's next block may have. */
  public long racyNext(int thread, int state) {
    return racyNext[thread][state];
  }
}
