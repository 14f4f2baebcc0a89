package org.powercheck.explicit.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.monitor.Monitor;
import org.powercheck.explicit.monitor.MonitoredSteps;
import org.powercheck.explicit.monitor.Monitors;
import org.powercheck.explicit.monitor.Target;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.power.Model;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

class ThreadSorterTest {
  private record State(List<Integer> vector, int monitor) {
    static State of(int[] vector, int monitor) {
      int used = vector.length;
      while (used > 0 && vector[used - 1] == 0) {
        used--;
      }
      return new State(Arrays.stream(vector, 0, used).boxed().toList(), monitor);
    }

    int[] in(ScSystem system) {
      return system.widen(vector.stream().mapToInt(Integer::intValue).toArray());
    }
  }

  /** The first state is its own image, so whatever a swap gets wrong leads out of the reachable. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSortedStateIsReachableWithItsMonitor(boolean skipsIdleRounds) throws SyntaxException {
    Program program =
        Programs.parse(
            "nodes",
            """
            shared int[0..2] last = 2, node[3] = 2;
            thread worker(me in 0..1) {
              int before = xchg(last, me);
              lwsync;
              node[before] = me;
              int again = node[before];
              fetch_add(node[me], 0);
              while (last != again) {}
              last = node[me];
            }
            """);
    Set<Reduction> reductions = Reduction.all();
    if (!skipsIdleRounds) {
      reductions.remove(Reduction.IDLE_ROUNDS);
    }
    Symmetry symmetry =
        Symmetry.ofLookalikes(
            () -> new ScSystem(program, Interest.ACCESSES, reductions, Attack.FIELDS));
    assertThat(symmetry.isPlain()).isFalse();
    Monitors monitors = new Monitors(symmetry.system.threads);
    Set<State> reachable = reachable(symmetry.system, monitors, reductions);
    ThreadSorter sorter = new ThreadSorter(symmetry, monitors);
    Set<State> sorted = new HashSet<>();
    for (State state : reachable) {
      sorter.sort(state.in(symmetry.system), state.monitor());
      sorted.add(State.of(sorter.vector(), sorter.monitor()));
    }
    assertThat(sorted).allMatch(reachable::contains).hasSizeLessThan(reachable.size() * 2 / 3);
  }

  private static Set<State> reachable(
      ScSystem system, Monitors monitors, Set<Reduction> reductions) {
    List<State> found = new ArrayList<>(List.of(State.of(system.initial(-1L), 0)));
    Set<State> known = new HashSet<>(found);
    MonitoredSteps steps =
        new MonitoredSteps(
            system,
            monitors,
            new Monitor(system, monitors, Model.POWER),
            reductions,
            Target.ALL,
            (vector, monitor, move, variant) -> {
              if (known.add(State.of(vector, monitor))) {
                found.add(State.of(vector, monitor));
              }
            });
    for (int next = 0; next < found.size(); next++) {
      steps.expand(found.get(next).in(system), found.get(next).monitor());
    }
    return known;
  }
}
