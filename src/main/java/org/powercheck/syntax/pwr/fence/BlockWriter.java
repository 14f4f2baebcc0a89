package org.powercheck.syntax.pwr.fence;

import java.util.Map;
import java.util.SortedMap;
import org.powercheck.syntax.pwr.fence.NestedEdits.Insert;
import org.powercheck.syntax.pwr.tree.Statement.Block;
import org.powercheck.syntax.text.Extent;

/** Writes fences as statements into a block, with braces if it has none. */
final class BlockWriter {
  private final Layout layout;
  private final NestedEdits edits;
  private final Block block;

  BlockWriter(Layout layout, NestedEdits edits, Block block) {
    this.layout = layout;
    this.edits = edits;
    this.block = block;
  }

  /** Writes each fence before the item with its index, or at the end for the next index. */
  void write(SortedMap<Integer, Insert> fences) {
    if (block.items().isEmpty()) {
      fill(fences.values().iterator().next().between("", ";"));
      return;
    }
    Extent last = block.items().get(block.items().size() - 1).whole();
    int lineEnd = layout.lineEnd(last.end());
    boolean byLines = lineEnd >= 0 && (layout.startsLine(last.start()) || layout.spansLines(last));
    int end = byLines ? lineEnd : last.end();
    if (!block.braced()) {
      edits.open(block.lead(), owner(), Insert.plain(" {"));
    }
    for (Map.Entry<Integer, Insert> fence : fences.entrySet()) {
      if (fence.getKey() < block.items().size()) {
        int start = block.items().get(fence.getKey()).whole().start();
        String space = layout.startsLine(start) ? layout.lineLike(start) : " ";
        edits.open(start, owner(), fence.getValue().between("", ";" + space));
      } else {
        String space = byLines ? layout.lineLike(last.start()) : " ";
        edits.close(end, owner(), fence.getValue().between(space, ";"));
      }
    }
    if (!block.braced()) {
      edits.close(
          end, owner(), Insert.plain((byLines ? layout.lineLike(block.lead()) : " ") + "}"));
    }
  }

  /** Returns a stretch that is longer than any construct within the block. */
  private Extent owner() {
    return new Extent(block.lead() - 1, block.at().end());
  }

  private void fill(Insert statement) {
    Extent at = block.at();
    int inside = at.start() + 1;
    if (!block.braced()) {
      int start = Math.max(block.lead(), layout.blanksBefore(at.start()));
      String space = layout.startsLine(at.start()) ? "" : " ";
      Extent replaced = space.isEmpty() ? at : new Extent(start, at.end());
      edits.replace(replaced, statement.between(space + "{ ", " }"));
    } else if (layout.lineEnd(inside) >= 0) {
      String space = layout.lineLike(at.start()) + layout.indentStep();
      edits.close(layout.lineEnd(inside), owner(), statement.between(space, ""));
    } else {
      edits.replace(new Extent(inside, layout.blanksAfter(inside)), statement.between(" ", " "));
    }
  }
}
