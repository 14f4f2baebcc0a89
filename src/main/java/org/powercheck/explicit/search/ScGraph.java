package org.powercheck.explicit.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.powercheck.explicit.monitor.Target;
import org.powercheck.explicit.sc.Cells;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.RemainingAccesses;

/** All of a program's SC states, listed by the cells at which an attack could begin in them. */
public final class ScGraph extends ScSearch {
  private final List<IntArrayList> statesByCell = new ArrayList<>();
  private long listed;

  /** Makes the search that builds the graph. */
  public ScGraph(Setup setup) {
    super(setup, setup.systemForAttacks(), setup::subsetsForAttacks, 0);
  }

  @Override
  void examine(int state, int[] vector) {
    if (state == 0) {
      statesByCell.clear();
      listed = 0;
    }
    int only = system.threadInBlock(vector);
    for (int thread = 0; thread < system.threads; thread++) {
      for (Move move : system.moves(vector, thread)) {
        if (move.kind != Move.Kind.LOCAL && (only < 0 || thread == only)) {
          list(system.cell(move), state);
        }
      }
    }
  }

  private void list(int cell, int state) {
    while (statesByCell.size() <= cell) {
      statesByCell.add(new IntArrayList());
    }
    IntArrayList states = statesByCell.get(cell);
    if (states.isEmpty() || states.get(states.size() - 1) != state) {
      states.add(state);
      listed++;
    }
  }

  @Override
  long bytes() {
    return super.bytes() + 6 * listed;
  }

  /**
   * Returns, once the graph is whole, a search for each cell and thread, the likely largest first.
   */
  public List<AttackSearch> attacks() {
    BitSet waitedOn = system.cellsWaitedOn();
    List<Target> targets = new ArrayList<>();
    for (int cell = 0; cell < statesByCell.size(); cell++) {
      for (int thread = 0; thread < system.threads; thread++) {
        RemainingAccesses all = system.code.get(thread).future(0);
        if (system.twin(thread) == thread
            && !statesByCell.get(cell).isEmpty()
            && ((all.loads | all.stores) & Cells.bit(cell)) != 0) {
          targets.add(new Target(cell, thread, waitedOn.get(cell) || setup.excuse().isPresent()));
        }
      }
    }
    targets.sort(Comparator.comparingInt(target -> -statesByCell.get(target.cell()).size()));
    return targets.stream()
        .map(target -> new AttackSearch(this, target, statesByCell.get(target.cell())))
        .toList();
  }
}
