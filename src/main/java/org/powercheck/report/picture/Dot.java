package org.powercheck.report.picture;

import org.powercheck.power.Edge;
import org.powercheck.power.Witness;
import org.powercheck.report.picture.Diagram.Arrow;
import org.powercheck.report.picture.Diagram.Box;
import org.powercheck.report.picture.Diagram.Column;

/** A witness's trace in Graphviz's language. */
public final class Dot {
  private Dot() {}

  /** Returns a graph with a cluster for each thread, and the cycle in bold red. */
  public static String of(Witness witness) {
    Diagram diagram = new Diagram(witness);
    StringBuilder dot = new StringBuilder("digraph witness {\n");
    dot.append("  label=\"").append(escape(diagram.title)).append("\";\n");
    dot.append("  labelloc=t; fontname=Helvetica; newrank=true; nodesep=0.7;\n");
    dot.append("  node [shape=box, fontname=Courier, fontsize=11];\n");
    dot.append("  edge [fontname=Helvetica, fontsize=11];\n");
    for (int index = 0; index < diagram.columns.size(); index++) {
      Column column = diagram.columns.get(index);
      dot.append("  subgraph cluster_").append(index).append(" {\n");
      dot.append("    label=\"").append(escape(column.name())).append("\"; color=gray80;\n");
      for (Box box : column.boxes()) {
        dot.append("    ").append(id(box)).append(" [label=\"").append(escape(box.title()));
        dot.append("\\n").append(escape(box.detail())).append("\", ").append(style(box));
        dot.append("];\n");
      }
      dot.append("  }\n");
    }
    for (Arrow arrow : diagram.arrows) {
      dot.append("  ").append(id(arrow.from())).append(" -> ").append(id(arrow.to()));
      dot.append(" [label=\" ").append(arrow.kind().label());
      dot.append("\", color=\"").append(arrow.colour());
      dot.append("\", fontcolor=\"").append(arrow.colour());
      dot.append(arrow.onCycle() ? "\", penwidth=2.5" : "\"");
      dot.append(arrow.kind() == Edge.Kind.PO ? ", weight=100" : ", constraint=false");
      dot.append("];\n");
    }
    return dot.append("}\n").toString();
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
      case OTHER -> "style=rounded";
      case FOLD -> "style=\"rounded,dashed\"";
    };
  }

  /** Graphviz expands both backslash escapes and HTML entities in a label. */
  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}
