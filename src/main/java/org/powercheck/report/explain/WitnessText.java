package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.power.Edge;
import org.powercheck.power.Event;
import org.powercheck.power.Node;
import org.powercheck.power.Witness;

/** A witness as text for a terminal. */
public final class WitnessText {
  /** A longer cycle loses its middle, unless the text is verbose. */
  private static final int MOST_ROWS = 12;

  private WitnessText() {}

  /**
   * Returns the cycle, one access a line with the edge that leaves it, and its explanation; if
   * {@code verbose}, then the computation by part. No line holds a control character.
   */
  public static List<String> lines(Witness witness, boolean verbose) {
    Explanation explanation = new Explanation(witness);
    Labels labels = new Labels(witness.program());
    List<String> lines = new ArrayList<>();
    lines.add("Cycle" + explanation.shape().map(shape -> " (" + shape + ")").orElse("") + ":");
    List<List<String>> rows = new ArrayList<>();
    for (Edge edge : witness.cycle()) {
      Node node = witness.trace().node(edge.from());
      boolean last = rows.size() == witness.cycle().size() - 1;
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
    lines.addAll(cycle);
    lines.addAll(explanation.sentences());
    if (verbose) {
      addComputation(witness, labels, lines);
    }
    return lines;
  }

  private static void addComputation(Witness witness, Labels labels, List<String> lines) {
    Steps steps = new Steps(witness);
    List<List<Event>> parts = witness.computation().parts();
    for (int part = 0; part < parts.size(); part++) {
      lines.add("Computation, part " + (part + 1) + " of " + parts.size() + ":");
      List<List<String>> rows = new ArrayList<>();
      for (Event event : parts.get(part)) {
        rows.add(row(labels, witness.trace().node(event.of()), steps.action(event)));
      }
      lines.addAll(aligned(rows));
    }
  }

  static List<String> row(Labels labels, Node node, String... more) {
    List<String> row = new ArrayList<>();
    row.add(labels.thread(node.id().thread()));
    row.add(Labels.place(node));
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
