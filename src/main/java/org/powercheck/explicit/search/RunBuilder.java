package org.powercheck.explicit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.monitor.Attack.Phase;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.Move.Arrival;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.schedule.Execution;
import org.powercheck.explicit.schedule.Execution.Step;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.program.Location;

/**
 * Turns the search's path to a state into an execution. The search keeps images of the states that
 * the run passes through, so the run is made again from the start, with its own threads and cells.
 */
final class RunBuilder {
  private final ScSystem system;
  private final Execution execution;

  /** By thread, the local instructions that count only if the thread goes on. */
  private final List<List<Op>> trailing = new ArrayList<>();

  private final List<Step> readersOfX = new ArrayList<>();

  /** By a thread's number in the state reached, the program's thread that it stands for. */
  private final int[] actual;

  /** The run's own local states and values. */
  private int[] vector;

  private Phase phase = Phase.NONE;

  /** How many stores to x's cell are coherence-before it; -1 while that is open. */
  private int storesBeforeX = -1;

  RunBuilder(Symmetry symmetry, StateSpace space, int last) {
    symmetry.check();
    system = symmetry.system;
    execution = new Execution(system.threads);
    for (int thread = 0; thread < system.threads; thread++) {
      trailing.add(new ArrayList<>(List.of(system.start(thread).locals())));
    }
    List<Integer> states = space.pathTo(last);
    vector = system.newVector();
    actual = new int[system.threads];
    Arrays.setAll(actual, thread -> thread);
    space.read(states.get(0), vector);
    follow(space, states.subList(1, states.size()));
  }

  /** Goes on through states, each of which was reached from the one before. */
  void follow(StateSpace space, List<Integer> states) {
    int[] kept = system.newVector();
    for (int state : states) {
      Move move = system.moves(vector, actual[space.movedThread(state)])[space.move(state)];
      space.read(state, kept);
      if (Attack.phase(kept) != phase && Attack.phase(kept) != Phase.EARLY) {
        storesBeforeX = execution.stores(locationOf(move)).size();
      }
      phase = Attack.phase(kept);
      make(move, space.variant(state));
      int[] former = actual.clone();
      Arrays.setAll(actual, thread -> former[space.formerNumber(state, thread)]);
    }
  }

  /** Adds a move of the search's, and the local instructions that run along with it. */
  void append(Move move, MoveVariant variant) {
    make(own(move), variant);
  }

  /** Returns the run's move that a move of the search's stands for. */
  private Move own(Move move) {
    return system.moves(vector, actual[move.thread])[move.index];
  }

  private Location locationOf(Move move) {
    return system.cells.location(system.cell(move));
  }

  private void make(Move move, MoveVariant variant) {
    record(move, variant);
    vector = system.widen(vector);
    Arrival arrival = system.step(vector, move, variant.result(system, vector, move));
    trailing.get(move.thread).addAll(List.of(arrival.locals()));
  }

  private void record(Move move, MoveVariant variant) {
    if (move.kind == Move.Kind.LOCAL) {
      trailing.get(move.thread).add(move.op);
      return;
    }
    Step step = add(move.thread, move.op);
    step.location = locationOf(move);
    List<Step> stores = execution.stores(step.location);
    if (variant == MoveVariant.READS_X) {
      readersOfX.add(step);
    } else if (!move.writes()) {
      step.source = stores.isEmpty() ? null : stores.get(stores.size() - 1);
    } else if (variant != MoveVariant.FAILS) {
      stores.add(step);
    }
  }

  private Step add(int thread, Op op) {
    flush(thread);
    return execution.add(thread, op.id());
  }

  private void flush(int thread) {
    trailing.get(thread).forEach(local -> execution.add(thread, local.id()));
    trailing.get(thread).clear();
  }

  /** Ends the run with x, and returns it. */
  Execution endWithX(Move image) {
    Move move = own(image);
    Step x = add(move.thread, move.op);
    x.location = locationOf(move);
    List<Step> stores = execution.stores(x.location);
    if (move.writes()) {
      stores.add(storesBeforeX < 0 ? stores.size() : storesBeforeX, x);
      readersOfX.forEach(reader -> reader.source = x);
    } else {
      x.source = storesBeforeX == 0 ? null : stores.get(storesBeforeX - 1);
    }
    return execution;
  }

  /** Ends the run with a local instruction, and returns it. */
  Execution endWith(int thread, Op op) {
    add(actual[thread], op);
    return execution;
  }

  /** Ends the run with each thread in the very state that it has reached, and returns it. */
  Execution endEveryThread() {
    for (int thread = 0; thread < system.threads; thread++) {
      flush(thread);
    }
    return execution;
  }
}
