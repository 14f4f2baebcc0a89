package org.powercheck.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.explicit.Attack.Phase;
import org.powercheck.explicit.Execution.Step;
import org.powercheck.explicit.Move.Arrival;
import org.powercheck.explicit.ThreadCode.Op;
import org.powercheck.power.Occurrence;

/** Turns the search's path to a state into an execution. */
final class Path {
  private final ScSystem system;
  private final Execution execution;
  private final List<Occurrence> order = new ArrayList<>();

  /** By thread, the local instructions that count only if the thread goes on. */
  private final List<List<Op>> trailing = new ArrayList<>();

  private final List<Step> readersOfX = new ArrayList<>();

  /** By a thread's number in the state reached, the program's thread that it stands for. */
  private final int[] actual;

  /** How many stores to x's cell are coherence-before it; -1 while that is open. */
  private int storesBeforeX = -1;

  Path(ScSystem system, StateSpace space, int last) {
    this.system = system;
    execution = new Execution(system.threads);
    for (int thread = 0; thread < system.threads; thread++) {
      trailing.add(new ArrayList<>(List.of(system.start(thread).locals())));
    }
    List<Integer> states = space.pathTo(last);
    int[] vector = system.newVector();
    actual = new int[system.threads];
    Arrays.setAll(actual, thread -> thread);
    space.read(states.get(0), vector);
    for (int state : states.subList(1, states.size())) {
      Move move = system.moves(vector, space.movedThread(state))[space.move(state)];
      Phase before = Attack.phase(vector);
      Arrival arrival = system.step(vector, move, space.outcome(state));
      space.read(state, vector);
      if (Attack.phase(vector) != before && Attack.phase(vector) != Phase.EARLY) {
        storesBeforeX = execution.stores(system.cells.location(move.cell)).size();
      }
      append(move, space.outcome(state));
      trailing.get(actual[move.thread]).addAll(List.of(arrival.locals()));
      int[] former = actual.clone();
      Arrays.setAll(actual, thread -> former[space.formerNumber(state, thread)]);
    }
  }

  private void append(Move move, Outcome outcome) {
    if (move.kind == Move.Kind.LOCAL) {
      trailing.get(actual[move.thread]).add(move.op);
      return;
    }
    Step step = add(move.thread, move.op);
    step.location = system.cells.location(move.cell);
    List<Step> stores = execution.stores(step.location);
    if (outcome == Outcome.READS_X) {
      readersOfX.add(step);
    } else if (!move.writes()) {
      step.source = stores.isEmpty() ? null : stores.get(stores.size() - 1);
    } else if (outcome != Outcome.FAILS) {
      stores.add(step);
    }
  }

  private Step add(int number, Op op) {
    int thread = actual[number];
    List<Op> pending = trailing.get(thread);
    pending.forEach(local -> order.add(execution.add(thread, local.id()).id));
    pending.clear();
    Step step = execution.add(thread, op.id());
    order.add(step.id);
    return step;
  }

  /** Ends the run with x, and returns it. */
  Execution endWithX(Move move) {
    Step x = add(move.thread, move.op);
    x.location = system.cells.location(move.cell);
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
    add(thread, op);
    return execution;
  }

  /** Returns the instructions in the order in which the run executed them. */
  List<Occurrence> order() {
    return order;
  }
}
