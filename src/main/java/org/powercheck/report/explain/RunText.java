package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Command;
import org.powercheck.program.Program;

/** An SC run, as text for a terminal. */
public final class RunText {
  /** A longer run loses its beginning, unless the text is verbose. */
  private static final int MOST_ROWS = 40;

  private RunText() {}

  /**
   * Returns the accesses and barriers in order, one a line; if {@code verbose}, every step. If the
   * run ends in an assertion, that is the one that fails.
   */
  public static List<String> lines(Program program, List<Node> run, boolean verbose) {
    Labels labels = new Labels(program);
    List<List<String>> rows = new ArrayList<>();
    for (int step = 0; step < run.size(); step++) {
      Node node = run.get(step);
      String effect =
          step == run.size() - 1 && node.instruction().command() instanceof Command.Assert
              ? "fails"
              : labels.effect(node);
      if (verbose || !effect.isEmpty()) {
        rows.add(WitnessText.row(labels, node, effect));
      }
    }
    int hidden = verbose ? 0 : Math.max(0, rows.size() - MOST_ROWS);
    List<String> lines = new ArrayList<>();
    if (hidden > 0) {
      lines.add("  ... " + hidden + " earlier steps");
    }
    WitnessText.aligned(rows.subList(hidden, rows.size()))
        .forEach(line -> lines.add(line.stripTrailing()));
    return lines;
  }

  /**
   * Returns the instructions of a trace that has no cycle in an order in which SC runs them, up to
   * the one given.
   */
  static List<Node> inScOrder(Trace trace, Optional<Node> last) {
    Map<Occurrence, List<Occurrence>> before = new HashMap<>();
    trace
        .edges()
        .forEach(
            edge ->
                before.computeIfAbsent(edge.to(), unused -> new ArrayList<>()).add(edge.from()));
    int[] done = new int[trace.threads().size()];
    List<Node> run = new ArrayList<>();
    for (int size = -1; size < run.size(); ) {
      size = run.size();
      for (int thread = 0; thread < done.length; thread++) {
        List<Node> path = trace.threads().get(thread);
        for (Node node : path.subList(done[thread], path.size())) {
          if (before.getOrDefault(node.id(), List.of()).stream()
              .anyMatch(earlier -> earlier.index() >= done[earlier.thread()])) {
            break;
          }
          run.add(node);
          done[thread]++;
          if (last.isPresent() && last.get().id().equals(node.id())) {
            return run;
          }
        }
      }
    }
    return run;
  }
}
