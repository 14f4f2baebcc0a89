package org.powercheck.explicit.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.monitor.Target;
import org.powercheck.explicit.sc.Cells;
import org.powercheck.explicit.sc.KnownAccesses;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.RemainingAccesses;
import org.powercheck.explicit.symmetry.Part;

/** All of a program's SC states, listed by the cells at which an attack could begin in them. */
public final class ScGraph extends ScSearch {
  private final List<BitSet> statesByCell = new ArrayList<>();
  private @Nullable KnownAccesses accesses;

  /** Makes the search that builds the graph. */
  public ScGraph(Setup setup) {
    super(setup.asLarge(), setup.asLarge().systemForAttacks(), setup::subsetsForAttacks, true);
  }

  @Override
  void examine(int state, int[] vector) {
    if (state == 0) {
      statesByCell.clear();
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
      statesByCell.add(new BitSet());
    }
    statesByCell.get(cell).set(state);
  }

  @Override
  long bytes() {
    return super.bytes() + (long) statesByCell.size() * (expanding / Byte.SIZE);
  }

  /**
   * Returns, once the graph is whole, a search for each cell and thread, the likely largest first.
   * Pairs that are images of each other share a search.
   */
  public List<AttackSearch> attacks() {
    BitSet waitedOn = system.cellsWaitedOn();
    Set<Part> taken = new HashSet<>();
    List<AttackSearch> searches = new ArrayList<>();
    for (int cell = 0; cell < statesByCell.size(); cell++) {
      for (int thread = 0; thread < system.threads; thread++) {
        RemainingAccesses all = system.code.get(thread).future(0);
        Part pair = new Part(thread, cell, Part.NO_VALUE);
        if (!statesByCell.get(cell).isEmpty()
            && ((all.loads | all.stores) & Cells.bit(cell)) != 0
            && !taken.contains(pair)) {
          Set<Part> pairs = symmetry.orbit(pair);
          taken.addAll(pairs);
          searches.add(attackOn(pairs, waitedOn.get(cell) || setup.cycles().isPresent()));
        }
      }
    }
    searches.sort(Comparator.comparingInt(search -> -search.seedCount()));
    return searches;
  }

  /** Returns, once the graph is whole, the accesses that its runs make. */
  KnownAccesses accesses() {
    accesses = accesses != null ? accesses : new KnownAccesses(system);
    return accesses;
  }

  private AttackSearch attackOn(Set<Part> pairs, boolean isWaitedOn) {
    long[] threadsByCell = new long[system.cells.size()];
    pairs.forEach(pair -> threadsByCell[pair.slot()] |= 1L << pair.viewer());
    BitSet seeds = new BitSet();
    for (int cell = 0; cell < statesByCell.size(); cell++) {
      if (threadsByCell[cell] != 0) {
        seeds.or(statesByCell.get(cell));
      }
    }
    return new AttackSearch(this, new Target(threadsByCell, isWaitedOn), seeds);
  }
}
