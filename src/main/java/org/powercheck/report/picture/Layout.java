package org.powercheck.report.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.report.picture.Diagram.Arrow;
import org.powercheck.report.picture.Diagram.Box;
import org.powercheck.report.picture.Diagram.Column;

/**
 * Where a diagram's boxes and arrows lie, in pixels. No arrow crosses a box: it curves in the
 * gutters between columns, and passes a column in the gap between two rows.
 */
final class Layout {
  static final int BOX_HEIGHT = 44;
  static final int TOP = 76;
  static final int MARGIN = 20;
  static final int LEGEND_LINE = 18;
  private static final int LEGEND_WIDTH = 360;
  private static final int LABEL_ROOM = 72;
  private static final int GUTTER = 104;
  private static final int ROW_GAP = 48;
  private static final int LOOP = 30;
  private static final int LANES = 4;

  /** An arrow's SVG path, and the middle of its label. */
  record Route(String path, int labelX, int labelY) {}

  private record Side(int column, int row, boolean right) {}

  final int boxWidth;
  final int width;
  final int height;
  final int legendTop;

  /** Where the first column starts: further in if a dependency loops on its left. */
  private final int indent;

  /** The arrows that meet each side of a box, from top to bottom. */
  private final Map<Side, List<Arrow>> ports = new HashMap<>();

  /** By arrow that passes a column, the height at which it does. */
  private final Map<Arrow, Integer> lanes = new HashMap<>();

  Layout(Diagram diagram) {
    int widest = 110;
    int rows = 0;
    for (Column column : diagram.columns) {
      rows = Math.max(rows, column.boxes().size());
      widest = Math.max(widest, column.name().length() * 9);
      for (Box box : column.boxes()) {
        widest = Math.max(widest, Math.max(box.title().length() * 8, box.detail().length() * 7));
      }
    }
    boxWidth = widest + 16;
    indent = MARGIN + (hasDependency(diagram, 0) ? LABEL_ROOM : 0);
    int beside = hasDependency(diagram, diagram.columns.size() - 1) ? LABEL_ROOM : LOOP;
    int columns = left(diagram.columns.size()) - GUTTER + beside + MARGIN;
    width = Math.max(columns, Math.max(LEGEND_WIDTH, diagram.title.length() * 10) + 2 * MARGIN);
    legendTop = top(rows) - ROW_GAP + 2 * LEGEND_LINE;
    height = legendTop + (diagram.styles().size() + diagram.legend().size()) * LEGEND_LINE;
    Map<Integer, Integer> used = new HashMap<>();
    for (Arrow arrow : diagram.arrows) {
      if (!arrow.straight()) {
        ports.computeIfAbsent(side(arrow, arrow.from()), unused -> new ArrayList<>()).add(arrow);
        ports.computeIfAbsent(side(arrow, arrow.to()), unused -> new ArrayList<>()).add(arrow);
        if (Math.abs(arrow.from().column() - arrow.to().column()) > 1) {
          int gap = Math.max(1, (arrow.from().row() + arrow.to().row() + 1) / 2);
          int lane = (used.merge(gap, 1, Integer::sum) - 1) % LANES;
          lanes.put(arrow, top(gap) - ROW_GAP + 22 + 5 * lane);
        }
      }
    }
    ports.forEach((side, arrows) -> arrows.sort(Comparator.comparingInt(a -> heading(a, side))));
  }

  private static boolean hasDependency(Diagram diagram, int column) {
    return diagram.arrows.stream()
        .anyMatch(
            arrow -> arrow.style() == Diagram.Style.DEPENDENCY && arrow.from().column() == column);
  }

  int left(int column) {
    return indent + column * (boxWidth + GUTTER);
  }

  static int top(int row) {
    return TOP + row * (BOX_HEIGHT + ROW_GAP);
  }

  Route route(Arrow arrow) {
    Box from = arrow.from();
    Box to = arrow.to();
    if (arrow.straight()) {
      int x = left(from.column()) + boxWidth / 2;
      int y = top(from.row()) + BOX_HEIGHT;
      return new Route("M" + x + " " + y + "V" + top(to.row()), x + 16, y + 10);
    }
    int x1 = portX(side(arrow, from));
    int y1 = portY(arrow, from);
    int x2 = portX(side(arrow, to));
    int y2 = portY(arrow, to);
    String start = "M" + x1 + " " + y1;
    if (from.column() == to.column()) {
      int bulge = side(arrow, from).right() ? LOOP : -LOOP;
      String loop = curve(x1 + bulge, y1, x2 + bulge, y2, x2, y2);
      return new Route(start + loop, x1 + bulge * 6 / 5, (y1 + y2) / 2);
    }
    int step = x2 > x1 ? GUTTER : -GUTTER;
    Integer lane = lanes.get(arrow);
    if (lane == null) {
      String across = curve(x1 + step / 2, y1, x2 - step / 2, y2, x2, y2);
      return new Route(start + across, x1 + step / 4, y1 + (y2 - y1) / 10);
    }
    String leave = curve(x1 + step / 2, y1, x1 + step / 2, lane, x1 + step, lane);
    String enter = curve(x2 - step / 2, lane, x2 - step / 2, y2, x2, y2);
    return new Route(start + leave + "H" + (x2 - step) + enter, x1 + step * 5 / 4, lane);
  }

  private static String curve(int x1, int y1, int x2, int y2, int x, int y) {
    return "C" + x1 + " " + y1 + " " + x2 + " " + y2 + " " + x + " " + y;
  }

  private static Side side(Arrow arrow, Box end) {
    int other = arrow.from().column() + arrow.to().column() - end.column();
    boolean outside = arrow.style() == Diagram.Style.DEPENDENCY && other == 0;
    return new Side(end.column(), end.row(), other >= end.column() && !outside);
  }

  /** Returns the height that an arrow makes for from one of its ends. */
  private int heading(Arrow arrow, Side side) {
    int otherRow = arrow.from().row() + arrow.to().row() - side.row();
    return lanes.getOrDefault(arrow, top(otherRow) + BOX_HEIGHT / 2);
  }

  private int portX(Side side) {
    return left(side.column()) + (side.right() ? boxWidth : 0);
  }

  private int portY(Arrow arrow, Box end) {
    List<Arrow> sharing = ports.getOrDefault(side(arrow, end), List.of(arrow));
    return top(end.row()) + BOX_HEIGHT * (sharing.indexOf(arrow) + 1) / (sharing.size() + 1);
  }
}
