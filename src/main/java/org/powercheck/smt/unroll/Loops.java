package org.powercheck.smt.unroll;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.powercheck.program.Instruction;
import org.powercheck.program.ThreadAutomaton;

/**
 * How the loops of a thread nest. A depth-first search finds the back edges; the loop of a header
 * is the header's descendants that lead back to it. Every cycle lies within the loop of its first
 * visited state and takes a back edge to it, whether or not the control flow is reducible.
 */
final class Loops {
  private static final int NONE = -1;

  private final ThreadAutomaton thread;

  /** By state, when the search entered it and when it left it; {@link #NONE} if it never did. */
  private final int[] entered;

  private final int[] left;
  private final int[] backEdges;

  /** By state, the header of the innermost loop around it that it does not head itself. */
  private final int[] enclosing;

  private final List<Integer> postorder = new ArrayList<>();
  private boolean any;

  /** The headers of the loops that can also be entered elsewhere. */
  private final BitSet sideEntries = new BitSet();

  Loops(ThreadAutomaton thread) {
    this.thread = thread;
    entered = filled(thread.stateCount());
    left = filled(thread.stateCount());
    enclosing = filled(thread.stateCount());
    backEdges = new int[thread.stateCount()];
    search();
    if (any) {
      nest();
    }
  }

  private static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }

  private void search() {
    int[] stack = new int[thread.stateCount()];
    int[] followed = new int[thread.stateCount()];
    int visits = 0;
    entered[0] = visits++;
    for (int top = 0; top >= 0; ) {
      int state = stack[top];
      List<Integer> outgoing = thread.outgoing(state);
      if (followed[state] == outgoing.size()) {
        left[state] = postorder.size();
        postorder.add(state);
        top--;
        continue;
      }
      int next = thread.instructions().get(outgoing.get(followed[state]++)).to();
      if (entered[next] == NONE) {
        entered[next] = visits++;
        stack[++top] = next;
      } else if (left[next] == NONE) {
        backEdges[next]++;
        any = true;
      }
    }
  }

  private void nest() {
    List<List<Integer>> predecessors = new ArrayList<>();
    for (int state = 0; state < thread.stateCount(); state++) {
      predecessors.add(new ArrayList<>());
    }
    for (Instruction instruction : thread.instructions()) {
      predecessors.get(instruction.to()).add(instruction.from());
    }
    for (int header : postorder) {
      if (backEdges[header] == 0) {
        continue;
      }
      BitSet body = new BitSet();
      body.set(header);
      Deque<Integer> pending = new ArrayDeque<>(predecessors.get(header));
      while (!pending.isEmpty()) {
        int state = pending.pop();
        if (descends(state, header) && !body.get(state)) {
          body.set(state);
          enclosing[state] = enclosing[state] == NONE ? header : enclosing[state];
          pending.addAll(predecessors.get(state));
          if (predecessors.get(state).stream()
              .anyMatch(it -> entered[it] != NONE && !descends(it, header))) {
            sideEntries.set(header);
          }
        }
      }
    }
  }

  private boolean descends(int state, int ancestor) {
    return entered[state] >= entered[ancestor] && left[state] <= left[ancestor];
  }

  /** Whether the thread has no loop. */
  boolean isEmpty() {
    return !any;
  }

  /** Returns the place of the thread's start. */
  int[] start() {
    return placeOf(0, new int[0]);
  }

  /**
   * Returns the place that an instruction leads to. A place lists, from the outside in, each loop
   * around a state and how often the thread has gone round it since entering, and then the state.
   * Places rise lexicographically along every edge but a jump into the middle of a loop.
   */
  int[] after(int[] place, Instruction instruction) {
    int[] next = placeOf(instruction.to(), place);
    if (isBackEdge(instruction)) {
      next[next.length - 2]++;
    }
    return next;
  }

  /**
   * Whether a run that reaches the place by the instruction must have taken some back edge more
   * than {@code bound} times.
   */
  boolean exceeds(int[] place, Instruction instruction, int bound) {
    return isBackEdge(instruction)
        && place[place.length - 2] > (long) bound * backEdges[instruction.to()];
  }

  /**
   * Returns the loop, if any, in which an instruction would start a round too many. A loop whose
   * header has several ways on gets as many rounds for each, so that no run is lost that executes
   * no instruction more often than the loop's bound.
   */
  Optional<Bounds.Loop> overrun(int[] place, Instruction instruction, Bounds bounds) {
    int header = instruction.from();
    if (!isHeader(header) || !contains(header, instruction.to())) {
      return Optional.empty();
    }
    List<Instruction> ways =
        thread.outgoing(header).stream()
            .map(thread.instructions()::get)
            .filter(way -> contains(header, way.to()))
            .toList();
    Bounds.Loop loop = new Bounds.Loop(ways.get(0).source(), place.length / 2);
    int rounds = place[place.length - 2] - (sideEntries.get(header) ? 1 : 0);
    return rounds >= (long) bounds.of(loop) * ways.size() ? Optional.of(loop) : Optional.empty();
  }

  boolean isHeader(int state) {
    return backEdges[state] > 0;
  }

  boolean isInLoop(int state) {
    return isHeader(state) || enclosing[state] != NONE;
  }

  private boolean contains(int header, int state) {
    int around = state;
    while (around != NONE && around != header) {
      around = enclosing[around];
    }
    return around == header;
  }

  private boolean isBackEdge(Instruction instruction) {
    return descends(instruction.from(), instruction.to());
  }

  private int[] placeOf(int state, int[] previous) {
    int innermost = backEdges[state] > 0 ? state : enclosing[state];
    int length = 1;
    for (int header = innermost; header != NONE; header = enclosing[header]) {
      length += 2;
    }
    int[] place = new int[length];
    place[length - 1] = -left[state];
    for (int header = innermost; header != NONE; header = enclosing[header]) {
      length -= 2;
      place[length - 1] = -left[header];
      if (length < previous.length && previous[length - 1] == place[length - 1]) {
        place[length] = previous[length];
      }
    }
    return place;
  }
}
