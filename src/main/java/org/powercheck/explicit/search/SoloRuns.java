package org.powercheck.explicit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.LocalState;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.program.ThreadAutomaton;

/**
 * What one thread can do from a state if it runs alone and changes no memory. It makes no plain
 * store, and no {@code stwcx.} of its fails by chance.
 */
final class SoloRuns {
  /** A thread that only counts would otherwise be followed for ever. */
  static final int MOST_POINTS = 1 << 12;

  private static final int NO_CELL = -1;

  /** A move with its result. */
  record Step(Point from, Move move, int result, Point to) {}

  /** A local state, with the cell that is reserved there. */
  static final class Point {
    private final LocalState local;
    private final int reserved;
    private final List<Step> steps = new ArrayList<>(1);
    private @Nullable Step firstReachedBy;

    private Point(LocalState local, int reserved) {
      this.local = local;
      this.reserved = reserved;
    }
  }

  private final ScSystem system;
  private final ThreadAutomaton automaton;
  private final List<Point> points = new ArrayList<>();
  private final Map<Long, Point> known = new HashMap<>();

  SoloRuns(ScSystem system, int[] vector, int thread) {
    this.system = system;
    automaton = system.code.get(thread).automaton;
    point(system.local(vector, thread), NO_CELL);
    for (int next = 0; next < points.size() && isComplete(); next++) {
      for (Move move : system.moves(thread, points.get(next).local)) {
        follow(vector, points.get(next), move);
      }
    }
  }

  boolean isComplete() {
    return points.size() <= MOST_POINTS;
  }

  private Point point(LocalState local, int reserved) {
    return known.computeIfAbsent(
        (long) reserved << Integer.SIZE | local.id,
        unused -> {
          Point point = new Point(local, reserved);
          points.add(point);
          return point;
        });
  }

  private void follow(int[] vector, Point from, Move move) {
    if (move.kind == Move.Kind.STORE) {
      return;
    }
    int result = system.resultOf(vector, move);
    int reserved = move.atomic ? move.cell : from.reserved;
    if (move.kind == Move.Kind.CONDITIONAL) {
      result = from.reserved == move.cell ? 1 : 0;
      reserved = NO_CELL;
      if (result == 1 && move.value != system.value(vector, move.cell)) {
        return;
      }
    }
    int before = points.size();
    Step step = new Step(from, move, result, point(system.arrival(move, result).local(), reserved));
    from.steps.add(step);
    if (points.size() > before) {
      step.to().firstReachedBy = step;
    }
  }

  /** Returns steps that end in a round which can repeat, or none. A wait takes no endless jump. */
  List<Step> toRound(boolean wait) {
    Set<Point> finished = new HashSet<>();
    for (Point root : points) {
      List<Step> path = lasso(root, wait, finished);
      if (!path.isEmpty()) {
        for (Step step = root.firstReachedBy; step != null; step = step.from().firstReachedBy) {
          path.add(0, step);
        }
        return path;
      }
    }
    return List.of();
  }

  /** A depth-first search for a path that runs into itself. */
  private List<Step> lasso(Point root, boolean wait, Set<Point> finished) {
    List<Step> path = new ArrayList<>();
    Map<Point, Iterator<Step>> open = new HashMap<>(Map.of(root, root.steps.iterator()));
    Point here = root;
    while (!finished.contains(root)) {
      Iterator<Step> untried = Objects.requireNonNull(open.get(here));
      if (!untried.hasNext()) {
        finished.add(here);
        here = path.isEmpty() ? root : path.remove(path.size() - 1).from();
        continue;
      }
      Step step = untried.next();
      if (!finished.contains(step.to()) && !(wait && isEndless(step))) {
        path.add(step);
        here = step.to();
        if (open.putIfAbsent(here, here.steps.iterator()) != null) {
          break;
        }
      }
    }
    return path;
  }

  private boolean isEndless(Step step) {
    return automaton.isEndlessJump(step.move().op.id())
        || Arrays.stream(system.arrival(step.move(), step.result()).locals())
            .anyMatch(op -> automaton.isEndlessJump(op.id()));
  }
}
