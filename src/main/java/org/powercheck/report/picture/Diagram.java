package org.powercheck.report.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.power.Edge;
import org.powercheck.power.Effect;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Command;
import org.powercheck.report.explain.Explanation;
import org.powercheck.report.explain.Labels;

/**
 * What a picture shows: a column of boxes for each thread that does anything, and arrows between
 * them. In a long thread, runs of accesses away from the cycle fold into one box. All text is
 * printable.
 */
final class Diagram {
  /** A thread with more accesses and barriers is folded. */
  private static final int MOST_BOXES = 8;

  /** What a box stands for. */
  enum Role {
    FAILURE,
    CYCLE,
    OTHER,
    FOLD
  }

  /** An access or barrier, or a folded run of them, with its place in the grid. */
  record Box(int column, int row, Role role, String title, String detail, Optional<Node> node) {}

  /** A thread. */
  record Column(String name, List<Box> boxes) {}

  /** What an arrow stands for, in the order in which arrows are drawn. */
  enum Style {
    OTHER(OTHER_COLOUR, "off the cycle"),
    DEPENDENCY("#1d5fc2", "dependency"),
    CYCLE(CYCLE_COLOUR, "on the cycle"),
    BLAMED("#b45309", "on the cycle, and blamed as too weak");

    final String colour;
    final String meaning;

    Style(String colour, String meaning) {
      this.colour = colour;
      this.meaning = meaning;
    }
  }

  /**
   * An edge of the trace, or a dependency.
   *
   * @param straight whether it is program order, which joins neighbours in a column
   */
  record Arrow(String label, Style style, Box from, Box to, boolean straight) {
    boolean onCycle() {
      return style == Style.CYCLE || style == Style.BLAMED;
    }
  }

  /** Says what the letters and labels mean. */
  static final List<String> LEGEND =
      List.of(
          "R load, W store, po program order, co coherence order",
          "src: a store, to a load that reads it (herd's rf)",
          "cf: a load, to a store that overwrites what it read (herd's fr)");

  static final String FAILURE_FILL = "#7f1d1d";
  static final String CYCLE_COLOUR = "#c2261d";
  static final String CYCLE_FILL = "#fdeeec";
  static final String OTHER_COLOUR = "#6b7280";

  final String title;
  final List<Column> columns = new ArrayList<>();

  /** The cycle's arrows come last, so that they are drawn on top. */
  final List<Arrow> arrows = new ArrayList<>();

  private final Trace trace;
  private final List<Edge> cycle;
  private final Labels labels;
  private final Explanation explanation;

  /** The failed assertion, and the loads that decide a failure. */
  private final Set<Occurrence> failing = new HashSet<>();

  /** The stores that those loads read. */
  private final Set<Occurrence> sources = new HashSet<>();

  private final Set<Occurrence> onCycle = new HashSet<>();
  private final Map<Occurrence, Box> boxes = new HashMap<>();

  Diagram(Evidence witness) {
    trace = witness.trace();
    explanation = new Explanation(witness);
    cycle = explanation.cycle();
    labels = new Labels(witness.program());
    title =
        Labels.brief(witness.program().name())
            + ": "
            + explanation.title()
            + explanation.shape().map(shape -> " (" + shape + " cycle)").orElse("");
    cycle.forEach(edge -> onCycle.add(edge.from()));
    explanation.failedAssertion().ifPresent(node -> failing.add(node.id()));
    for (Node load : explanation.decisiveLoads()) {
      failing.add(load.id());
      sources.add(((Effect.Read) load.effect()).source());
    }
    for (List<Node> thread : trace.threads()) {
      List<Node> visible =
          thread.stream()
              .filter(node -> !labels.effect(node).isEmpty() || failing.contains(node.id()))
              .toList();
      if (!visible.isEmpty()) {
        addColumn(visible);
      }
    }
    Set<Edge> edges = new LinkedHashSet<>(trace.edges());
    edges.addAll(cycle);
    for (Edge edge : edges) {
      Box from = boxes.get(edge.from());
      Box to = boxes.get(edge.to());
      if (edge.kind() != Edge.Kind.PO && from != null && to != null) {
        Style style = cycle.contains(edge) ? Style.CYCLE : Style.OTHER;
        arrows.add(new Arrow(edge.kind().label(), style, from, to, false));
      } else if (from != null && to != null) {
        explanation
            .dependency(edge)
            .ifPresent(tag -> arrows.add(new Arrow(tag, Style.DEPENDENCY, from, to, false)));
      }
    }
    arrows.sort(Comparator.comparing(Arrow::style));
  }

  /** Returns the styles of arrow that occur, for the legend. */
  List<Style> styles() {
    return arrows.stream().map(Arrow::style).distinct().sorted(Comparator.reverseOrder()).toList();
  }

  /** Returns the lines of the legend. */
  List<String> legend() {
    List<String> lines = new ArrayList<>(LEGEND);
    if (!failing.isEmpty()) {
      lines.add("Dark boxes: what fails, and the loads that decide it");
    }
    return lines;
  }

  private void addColumn(List<Node> nodes) {
    List<Box> column = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    Set<Command> barriersShown = new HashSet<>();
    boolean[] kept = new boolean[nodes.size()];
    for (int i = 0; i < kept.length; i++) {
      Node node = nodes.get(i);
      Command command = node.instruction().command();
      kept[i] =
          kept.length <= MOST_BOXES
              || onCycle.contains(node.id())
              || failing.contains(node.id())
              || sources.contains(node.id())
              || (command instanceof Command.Fence
                  && cycleLeaving(node.id()).isPresent()
                  && barriersShown.add(command));
    }
    for (int start = 0, end; start < kept.length; start = end) {
      end = start + 1;
      while (!kept[start] && end < kept.length && !kept[end]) {
        end++;
      }
      column.add(box(nodes.subList(start, end), column.size()));
      starts.add(start);
    }
    for (int row = 1; row < column.size(); row++) {
      Style style =
          cycleLeaving(nodes.get(starts.get(row - 1)).id())
              .map(edge -> explanation.blames(edge) ? Style.BLAMED : Style.CYCLE)
              .orElse(Style.OTHER);
      arrows.add(
          new Arrow(Edge.Kind.PO.label(), style, column.get(row - 1), column.get(row), true));
    }
    columns.add(new Column(labels.thread(nodes.get(0).id().thread()), column));
  }

  /** Returns the edge by which the cycle runs on from this instruction along program order. */
  private Optional<Edge> cycleLeaving(Occurrence id) {
    return cycle.stream()
        .filter(
            edge ->
                edge.kind() == Edge.Kind.PO
                    && edge.from().thread() == id.thread()
                    && edge.from().index() <= id.index()
                    && id.index() < edge.to().index())
        .findFirst();
  }

  private Box box(List<Node> run, int row) {
    if (run.size() > 1) {
      String count = run.size() + " more";
      return new Box(columns.size(), row, Role.FOLD, count, "not shown", Optional.empty());
    }
    Node node = run.get(0);
    String note =
        node.effect() instanceof Effect.Read read && read.source().isInitial()
            ? " (initial)"
            : trace.isSpuriousFailure(node) ? " spuriously" : "";
    String source = Labels.source(node);
    Box box =
        new Box(
            columns.size(),
            row,
            failing.contains(node.id())
                ? Role.FAILURE
                : onCycle.contains(node.id()) ? Role.CYCLE : Role.OTHER,
            labels.effect(node).isEmpty() ? "assertion fails" : labels.effect(node) + note,
            Labels.place(node) + (source.isEmpty() ? "" : ": " + source),
            Optional.of(node));
    boxes.put(node.id(), box);
    return box;
  }
}
