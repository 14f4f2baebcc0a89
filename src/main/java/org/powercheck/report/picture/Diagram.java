package org.powercheck.report.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.power.Edge;
import org.powercheck.power.Effect;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;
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
    CYCLE,
    OTHER,
    FOLD
  }

  /** An access or barrier, or a folded run of them, with its place in the grid. */
  record Box(int column, int row, Role role, String title, String detail, Optional<Node> node) {}

  /** A thread. */
  record Column(String name, List<Box> boxes) {}

  /** An edge of the trace. A {@code po} arrow joins neighbours in a column. */
  record Arrow(Edge.Kind kind, Box from, Box to, boolean onCycle) {
    String colour() {
      return onCycle ? CYCLE_COLOUR : OTHER_COLOUR;
    }
  }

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
  private final Set<Occurrence> onCycle = new HashSet<>();
  private final Map<Occurrence, Box> boxes = new HashMap<>();

  Diagram(Witness witness) {
    trace = witness.trace();
    cycle = witness.cycle();
    labels = new Labels(witness.program());
    title =
        Labels.brief(witness.program().name())
            + ": not robust"
            + new Explanation(witness).shape().map(shape -> " (" + shape + " cycle)").orElse("");
    cycle.forEach(edge -> onCycle.add(edge.from()));
    for (List<Node> thread : trace.threads()) {
      List<Node> visible = thread.stream().filter(n -> !labels.effect(n).isEmpty()).toList();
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
        arrows.add(new Arrow(edge.kind(), from, to, cycle.contains(edge)));
      }
    }
    arrows.sort((a, b) -> Boolean.compare(a.onCycle(), b.onCycle()));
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
              || (command instanceof Command.Fence
                  && cycleLeaves(node.id())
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
      boolean marked = cycleLeaves(nodes.get(starts.get(row - 1)).id());
      arrows.add(new Arrow(Edge.Kind.PO, column.get(row - 1), column.get(row), marked));
    }
    columns.add(new Column(labels.thread(nodes.get(0).id().thread()), column));
  }

  /** Whether the cycle runs on from this instruction along program order. */
  private boolean cycleLeaves(Occurrence id) {
    return cycle.stream()
        .anyMatch(
            edge ->
                edge.kind() == Edge.Kind.PO
                    && edge.from().thread() == id.thread()
                    && edge.from().index() <= id.index()
                    && id.index() < edge.to().index());
  }

  private Box box(List<Node> run, int row) {
    if (run.size() > 1) {
      String count = run.size() + " more";
      return new Box(columns.size(), row, Role.FOLD, count, "off the cycle", Optional.empty());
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
            onCycle.contains(node.id()) ? Role.CYCLE : Role.OTHER,
            labels.effect(node) + note,
            Labels.place(node) + (source.isEmpty() ? "" : ": " + source),
            Optional.of(node));
    boxes.put(node.id(), box);
    return box;
  }
}
