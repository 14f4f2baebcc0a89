package org.powercheck.report.picture;

import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;
import org.powercheck.power.Evidence;
import org.powercheck.power.Occurrence;
import org.powercheck.report.picture.Diagram.Arrow;
import org.powercheck.report.picture.Diagram.Box;
import org.powercheck.report.picture.Diagram.Column;
import org.powercheck.report.picture.Diagram.Style;

/** A witness's trace as a picture that needs no other file or program. */
public final class Svg {
  private final Diagram diagram;
  private final Layout layout;
  private final StringBuilder svg = new StringBuilder();

  private Svg(Evidence witness) {
    diagram = new Diagram(witness);
    layout = new Layout(diagram);
  }

  /** Returns an SVG document with a column for each thread, and the cycle in bold red. */
  public static String of(Evidence witness) {
    return new Svg(witness).draw();
  }

  /** Returns the {@code id} of the element that shows an executed instruction, if one does. */
  public static String elementId(Occurrence id) {
    return "i" + id.thread() + "-" + id.index();
  }

  private String draw() {
    open("svg").set("xmlns", "http://www.w3.org/2000/svg");
    set("width", layout.width).set("height", layout.height);
    set("viewBox", "0 0 " + layout.width + " " + layout.height).set("role", "img");
    set("font-family", "Helvetica,Arial,sans-serif").set("text-anchor", "middle");
    svg.append(">\n");
    open("title").content("title", diagram.title);
    diagram.styles().forEach(this::arrowhead);
    open("rect").set("width", "100%").set("height", "100%").set("fill", "#fff").close();
    text(layout.width / 2, 28, 15).set("font-weight", "bold").content("text", diagram.title);
    for (Column column : diagram.columns) {
      int middle = layout.left(column.boxes().get(0).column()) + layout.boxWidth / 2;
      text(middle, Layout.TOP - 12, 14).set("font-weight", "bold").content("text", column.name());
      column.boxes().forEach(this::box);
    }
    diagram.arrows.forEach(arrow -> line(layout.route(arrow).path(), arrow.style()));
    diagram.arrows.forEach(this::label);
    legend();
    return svg.append("</svg>\n").toString();
  }

  private void legend() {
    int y = layout.legendTop;
    for (Style style : diagram.styles()) {
      line("M" + Layout.MARGIN + " " + (y - 4) + "h32", style);
      text(Layout.MARGIN + 40, y, 12).set("text-anchor", "start").content("text", style.meaning);
      y += Layout.LEGEND_LINE;
    }
    for (String line : diagram.legend()) {
      text(Layout.MARGIN, y, 12).set("text-anchor", "start").content("text", line);
      y += Layout.LEGEND_LINE;
    }
  }

  private void arrowhead(Style style) {
    int size =
        switch (style) {
          case OTHER, DEPENDENCY -> 8;
          case CYCLE -> 11;
          case BLAMED -> 15;
        };
    open("marker")
        .set("id", "to-" + style)
        .set("viewBox", "0 0 10 10")
        .set("refX", 9)
        .set("refY", 5);
    set("markerWidth", size).set("markerHeight", size).set("markerUnits", "userSpaceOnUse");
    set("orient", "auto");
    svg.append("><path d=\"M0 0L10 5L0 10z\" fill=\"")
        .append(style.colour)
        .append("\"/></marker>\n");
  }

  private void box(Box box) {
    int left = layout.left(box.column());
    int top = Layout.top(box.row());
    boolean failing = box.role() == Diagram.Role.FAILURE;
    boolean marked = failing || box.role() == Diagram.Role.CYCLE;
    open("g").set("class", box.role().name().toLowerCase(Locale.ROOT));
    box.node().ifPresent(node -> set("id", elementId(node.id())));
    set("font-family", "Menlo,Consolas,DejaVu Sans Mono,monospace");
    svg.append(">\n");
    open("rect").set("x", left).set("y", top).set("rx", 6);
    set("width", layout.boxWidth).set("height", Layout.BOX_HEIGHT);
    set("fill", failing ? Diagram.FAILURE_FILL : marked ? Diagram.CYCLE_FILL : "#fff")
        .set("stroke-width", marked ? 2 : 1);
    set("stroke", marked ? Diagram.CYCLE_COLOUR : Diagram.OTHER_COLOUR);
    if (box.role() == Diagram.Role.FOLD) {
      set("stroke-dasharray", "4 3");
    }
    close();
    int middle = left + layout.boxWidth / 2;
    text(middle, top + 19, 13).set("font-weight", marked ? "bold" : "normal");
    set("fill", failing ? "#fff" : "#000").content("text", box.title());
    text(middle, top + 35, 11)
        .set("fill", failing ? "#fff" : "#4b5563")
        .content("text", box.detail());
    svg.append("</g>\n");
  }

  private void line(String path, Style style) {
    open("path").set("d", path).set("fill", "none").set("stroke", style.colour);
    set(
        "stroke-width",
        switch (style) {
          case OTHER -> "1";
          case DEPENDENCY -> "1.5";
          case CYCLE -> "2.2";
          case BLAMED -> "4";
        });
    if (style == Style.DEPENDENCY || style == Style.BLAMED) {
      set("stroke-dasharray", style == Style.BLAMED ? "3 3" : "6 3");
    }
    set("marker-end", "url(#to-" + style + ")").close();
  }

  private void label(Arrow arrow) {
    Layout.Route route = layout.route(arrow);
    text(route.labelX(), route.labelY() + 4, 12).set("fill", arrow.style().colour);
    set("font-weight", arrow.onCycle() ? "bold" : "normal");
    set("stroke", "#fff").set("stroke-width", 5).set("paint-order", "stroke");
    content("text", arrow.label());
  }

  private Svg text(int x, int y, int size) {
    return open("text").set("x", x).set("y", y).set("font-size", size);
  }

  private Svg open(String element) {
    svg.append('<').append(element);
    return this;
  }

  /** Adds an attribute. Its value is never the user's text. */
  private Svg set(String attribute, Object value) {
    svg.append(' ').append(attribute).append("=\"").append(value).append('"');
    return this;
  }

  private void close() {
    svg.append("/>\n");
  }

  private void content(String element, String text) {
    svg.append('>').append(StringEscapeUtils.escapeXml10(text));
    svg.append("</").append(element).append(">\n");
  }
}
