package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Effect;
import org.powercheck.power.Failure;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Command;
import org.powercheck.program.Observable;

/** Finds the loads whose values decide a failure, by following registers backwards from it. */
final class DecisiveLoads {
  /** The most loads that are named for one assertion or register; the latest ones count. */
  private static final int MOST = 6;

  private static final int MOST_UPSTREAM = 24;

  private DecisiveLoads() {}

  /** Returns the loads, by thread and in program order. */
  static List<Node> of(Counterexample run) {
    Set<Node> loads =
        new TreeSet<>(
            Comparator.<Node>comparingInt(load -> load.id().thread())
                .thenComparingInt(load -> load.id().index()));
    List<List<Node>> threads = run.trace().threads();
    if (run.failure() instanceof Failure.Assertion assertion) {
      Occurrence at = assertion.at().id();
      loads.addAll(behind(assertion.at(), threads.get(at.thread()).subList(0, at.index())));
    } else if (run.failure() instanceof Failure.Hang hang) {
      hang.waits()
          .forEach(
              round ->
                  round.nodes().stream()
                      .filter(node -> node.effect() instanceof Effect.Read)
                      .forEach(loads::add));
    } else {
      for (Observable observable : run.program().question().condition().observables()) {
        if (observable instanceof Observable.OfRegister register) {
          BitSet needed = new BitSet();
          needed.set(register.register());
          loads.addAll(feeding(needed, threads.get(register.thread()), (branch, found) -> false));
        }
      }
    }
    return List.copyOf(loads);
  }

  /**
   * A compiler turns a condition into branches, so those on the assertion's line count too; and if
   * nothing else does, the branch that leads there.
   */
  private static List<Node> behind(Node assertion, List<Node> path) {
    BitSet needed = (BitSet) assertion.instruction().command().reads().clone();
    int line = assertion.instruction().source().line();
    int start = path.size();
    while (start > 0 && path.get(start - 1).instruction().source().line() == line) {
      start--;
    }
    int first = start;
    return feeding(
        needed,
        path,
        (branch, found) -> branch.id().index() >= first || (found.isEmpty() && needed.isEmpty()));
  }

  private static List<Node> feeding(
      BitSet needed, List<Node> path, BiPredicate<Node, List<Node>> branchCounts) {
    List<Node> found = new ArrayList<>();
    for (int index = path.size() - 1; index >= 0 && found.size() < MOST; index--) {
      Node node = path.get(index);
      Command command = node.instruction().command();
      int target = command.writes().orElse(-1);
      if (target >= 0 && needed.get(target)) {
        needed.clear(target);
        if (node.effect() instanceof Effect.Read) {
          found.add(node);
        } else if (command instanceof Command.Assign) {
          needed.or(command.reads());
        }
      } else if (command instanceof Command.Assume && branchCounts.test(node, found)) {
        needed.or(command.reads());
      }
    }
    return found;
  }

  /**
   * Returns the loads from which the stores that these loads read were computed, and so on back.
   */
  static List<Node> upstream(List<Node> loads, Trace trace) {
    List<Node> found = new ArrayList<>(loads);
    for (int next = 0; next < found.size() && found.size() < MOST_UPSTREAM; next++) {
      Occurrence store = ((Effect.Read) found.get(next).effect()).source();
      if (!store.isInitial()) {
        BitSet needed = (BitSet) trace.node(store).instruction().command().reads().clone();
        List<Node> path = trace.threads().get(store.thread()).subList(0, store.index());
        feeding(needed, path, (branch, unused) -> false).stream()
            .filter(load -> !found.contains(load))
            .forEach(found::add);
      }
    }
    return found.subList(loads.size(), found.size());
  }
}
