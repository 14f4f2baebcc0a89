package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.power.Node;
import org.powercheck.program.Program;

/** An SC run that ends in a failed assertion, as text for a terminal. */
public final class RunText {
  /** A longer run loses its beginning, unless the text is verbose. */
  private static final int MOST_ROWS = 40;

  private RunText() {}

  /** Returns the accesses and barriers in order, one a line; if {@code verbose}, every step. */
  public static List<String> lines(Program program, List<Node> run, boolean verbose) {
    Labels labels = new Labels(program);
    List<List<String>> rows = new ArrayList<>();
    for (int step = 0; step < run.size(); step++) {
      Node node = run.get(step);
      String effect = step == run.size() - 1 ? "fails" : labels.effect(node);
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
}
