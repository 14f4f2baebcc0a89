package org.powercheck.report.picture;

import org.powercheck.power.Evidence;
import org.powercheck.report.picture.Diagram.Arrow;
import org.powercheck.report.picture.Diagram.Box;
import org.powercheck.report.picture.Diagram.Column;

/** A witness's trace in Graphviz's language. */
public final class Dot {
  private Dot() {}

  /**
   * Returns a graph with a column for each thread, and the cycle in bold red. The nodes are pinned,
   * because Graphviz's own ranking shuffles the threads.
   */
  public static String of(Evidence witness) {
    Diagram diagram = new Diagram(witness);
    Layout layout = new Layout(diagram);
    StringBuilder dot = new StringBuilder("digraph witness {\n");
    dot.append("  label=\"").append(escape(diagram.title)).append("\";\n");
    dot.append("  labelloc=t; fontname=Helvetica; layout=neato; inputscale=72;\n");
    dot.append("  splines=true; esep=\"+8\"; sep=\"+10\";\n");
    dot.append("  node [shape=box, fontname=Courier, fontsize=11];\n");
    dot.append("  edge [fontname=Helvetica, fontsize=11, labeldistance=4, labelangle=-14];\n");
    for (Column column : diagram.columns) {
      int index = column.boxes().get(0).column();
      dot.append("  thread").append(index).append(" [label=\"").append(escape(column.name()));
      dot.append("\", shape=plain, fontname=Helvetica, fontsize=14, ");
      dot.append(pin(layout.left(index), Layout.TOP - Layout.BOX_HEIGHT));
      for (Box box : column.boxes()) {
        dot.append("  ").append(id(box)).append(" [label=\"").append(escape(box.title()));
        dot.append("\\n").append(escape(box.detail())).append("\", ").append(style(box));
        dot.append(", ").append(pin(layout.left(index), Layout.top(box.row())));
      }
    }
    for (Arrow arrow : diagram.arrows) {
      dot.append("  ").append(id(arrow.from())).append(" -> ").append(id(arrow.to()));
      dot.append(" [").append(attributes(arrow)).append("];\n");
    }
    dot.append("  legend [shape=plain, fontname=Helvetica, label=\"");
    for (Diagram.Style style : diagram.styles()) {
      dot.append(look(style)).append(": ").append(style.meaning).append("\\l");
    }
    diagram.legend().forEach(line -> dot.append(line).append("\\l"));
    dot.append("\", ")
        .append(
            pin(
                (layout.left(0) + layout.left(Math.max(0, diagram.columns.size() - 1))) / 2,
                (layout.legendTop + layout.height) / 2 - Layout.BOX_HEIGHT / 2));
    return dot.append("}\n").toString();
  }

  private static String look(Diagram.Style style) {
    return switch (style) {
      case OTHER -> "grey";
      case DEPENDENCY -> "blue, dashed";
      case CYCLE -> "red";
      case BLAMED -> "brown, dashed";
    };
  }

  private static String attributes(Arrow arrow) {
    String colour = arrow.style().colour;
    String label =
        "label=\"" + arrow.label() + "\", color=\"" + colour + "\", fontcolor=\"" + colour + "\"";
    if (arrow.style() == Diagram.Style.DEPENDENCY) {
      String port = arrow.from().column() == 0 ? "w" : "e";
      return "x" + label + ", style=dashed, tailport=" + port + ", headport=" + port;
    }
    return "tail"
        + label
        + (arrow.onCycle() ? ", penwidth=2.5" : "")
        + (arrow.style() == Diagram.Style.BLAMED ? ", style=dashed" : "")
        + (arrow.straight() ? ", labeldistance=2, labelangle=-35" : "");
  }

  /** Ends a node's attributes with its position. Graphviz's y axis points up. */
  private static String pin(int x, int y) {
    return "pos=\"" + x + "," + -y + "!\"];\n";
  }

  private static String id(Box box) {
    return "n" + box.column() + "_" + box.row();
  }

  private static String style(Box box) {
    return switch (box.role()) {
      case CYCLE ->
          "style=\"rounded,filled,bold\", color=\""
              + Diagram.CYCLE_COLOUR
              + "\", fillcolor=\""
              + Diagram.CYCLE_FILL
              + "\"";
      case FAILURE ->
          "style=\"rounded,filled\", fontcolor=white, fillcolor=\"" + Diagram.FAILURE_FILL + "\"";
      case OTHER -> "style=rounded";
      case FOLD -> "style=\"rounded,dashed\"";
    };
  }

  /** Graphviz expands both backslash escapes and HTML entities in a label. */
  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}
