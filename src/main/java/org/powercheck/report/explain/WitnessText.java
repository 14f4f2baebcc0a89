package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Edge;
import org.powercheck.power.Event;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.power.Trace;

/** A witness as text for a terminal. */
public final class WitnessText {
  /** Says what the letters and edges in the text mean. */
  public static final String LEGEND =
      "Legend: R load, W store, po program order, src reads-from (herd's rf), co coherence, cf from-read (herd's fr).";

  /** A longer cycle loses its middle, unless the text is verbose. */
  private static final int MOST_ROWS = 12;

  private WitnessText() {}

  /**
   * Returns what fails, if anything does; the cycle, or a run that has none; and the explanation.
   * If {@code verbose}, the computation follows by part. No line holds a control character.
   */
  public static List<String> lines(Evidence witness, boolean verbose) {
    Explanation explanation = new Explanation(witness);
    Labels labels = new Labels(witness.program());
    List<String> lines = new ArrayList<>();
    if (witness instanceof Counterexample failed) {
      lines.addAll(FailureText.sentences(failed));
      lines.addAll(FailureText.loads(failed, explanation));
    }
    if (explanation.cycle().isEmpty()) {
      List<String> run =
          RunText.lines(
              witness.program(),
              RunText.inScOrder(witness.trace(), explanation.failedAssertion()),
              verbose);
      if (!run.isEmpty()) {
        lines.add("The run:");
        lines.addAll(run);
      }
    } else {
      lines.add("Cycle" + explanation.shape().map(shape -> " (" + shape + ")").orElse("") + ":");
      lines.addAll(cycle(witness.trace(), explanation, labels, verbose));
    }
    lines.addAll(explanation.sentences());
    if (verbose) {
      addComputation(witness, labels, lines);
    }
    return lines;
  }

  /** Returns one access a line, with the edge that leaves it. */
  private static List<String> cycle(
      Trace trace, Explanation explanation, Labels labels, boolean verbose) {
    List<List<String>> rows = new ArrayList<>();
    for (Edge edge : explanation.cycle()) {
      Node node = trace.node(edge.from());
      boolean last = rows.size() == explanation.cycle().size() - 1;
      String arrow = "--" + explanation.label(edge) + "-->" + (last ? " back to the top" : "");
      rows.add(row(labels, node, labels.effect(node), arrow));
    }
    List<String> cycle = aligned(rows);
    if (!verbose && cycle.size() > MOST_ROWS) {
      List<String> middle = cycle.subList(MOST_ROWS / 2, cycle.size() - MOST_ROWS / 2 + 1);
      String summary = "  ... " + middle.size() + " more accesses";
      middle.clear();
      middle.add(summary);
    }
    return cycle;
  }

  private static void addComputation(Evidence witness, Labels labels, List<String> lines) {
    EventText steps = new EventText(witness);
    List<List<Event>> parts = witness.computation().parts();
    for (int part = 0; part < parts.size(); part++) {
      lines.add("Computation, part " + (part + 1) + " of " + parts.size() + ":");
      List<List<String>> rows = new ArrayList<>();
      for (Event event : parts.get(part)) {
        Node node = witness.trace().node(event.of());
        rows.add(row(labels, node, steps.action(event) + Labels.instruction(node)));
      }
      lines.addAll(aligned(rows));
    }
  }

  static List<String> row(Labels labels, Node node, String... more) {
    List<String> row = new ArrayList<>();
    row.add(labels.thread(node.id().thread()));
    row.add(Labels.place(node) + Labels.caller(node));
    row.add(Labels.source(node));
    row.addAll(List.of(more));
    return row;
  }

  static List<String> aligned(List<List<String>> rows) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length - 1; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        line.append("  ").append(cell);
        line.append(" ".repeat(Math.max(0, widths[column] - cell.length())));
      }
      lines.add(line.toString());
    }
    return lines;
  }
}
