package org.powercheck.explicit.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.powercheck.explicit.sc.Journal;
import org.powercheck.explicit.sc.ScSteps;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.program.UnsupportedProgramException;

/** A few SC runs, the same each time, which suggest what threads are alike. They prove nothing. */
final class SampleRuns {
  private static final int RUNS = 12;
  private static final int MOST_STEPS = 600;

  /** A class has a swap for each two of its threads, and each swap follows every step. */
  private static final int MOST_THREADS = 24;

  private SampleRuns() {}

  static boolean mayFindMoreThanTwins(ScSystem system) {
    for (int second = 0; system.threads <= MOST_THREADS && second < system.threads; second++) {
      for (int first = 0; first < second; first++) {
        if (system.twin(first) != system.twin(second) && system.haveOneShape(first, second)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns, by thread, the first thread that is like it. The system is of no use afterwards. */
  static int[] leaders(ScSystem system) {
    system.journal.open();
    make(system);
    List<Journal.Step> steps = new ArrayList<>();
    system.journal.read(steps::add);
    int[] leaders = new int[system.threads];
    for (int thread = 0; thread < system.threads; thread++) {
      int leader = 0;
      while (leader < thread
          && !(leaders[leader] == leader && areAlike(system, leader, thread, steps))) {
        leader++;
      }
      leaders[thread] = leader;
    }
    return leaders;
  }

  private static boolean areAlike(
      ScSystem system, int first, int second, List<Journal.Step> steps) {
    if (!system.haveOneShape(first, second)) {
      return false;
    }
    try {
      Swap swap = new Swap(system, first, second, false);
      steps.forEach(swap::follow);
      swap.makeTotal();
      return true;
    } catch (BrokenSymmetryException | UnsupportedProgramException unlike) {
      return false;
    }
  }

  /** Makes the runs. In some the threads take turns often, and in others seldom. */
  static void make(ScSystem system) {
    Random random = new Random(1);
    for (int run = 0; run < RUNS; run++) {
      int[] vector = system.initial(-1L);
      int thread = run % system.threads;
      for (int count = 0; count < MOST_STEPS; count++) {
        List<Journal.Step> steps = new ArrayList<>();
        ScSteps.forEach(
            system, vector, (move, result) -> steps.add(new Journal.Step(move, result)));
        if (steps.isEmpty()) {
          break;
        }
        int last = thread;
        if (random.nextInt(2 + 4 * run) != 0
            && steps.stream().anyMatch(step -> step.move().thread == last)) {
          steps.removeIf(step -> step.move().thread != last);
        }
        Journal.Step step = steps.get(random.nextInt(steps.size()));
        vector = system.widen(vector);
        system.step(vector, step.move(), step.result());
        thread = step.move().thread;
      }
    }
  }
}
