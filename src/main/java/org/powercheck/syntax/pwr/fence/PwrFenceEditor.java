package org.powercheck.syntax.pwr.fence;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.pwr.fence.NestedEdits.Insert;
import org.powercheck.syntax.pwr.lex.Lexer;
import org.powercheck.syntax.pwr.tree.ParsedFile;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.value.Operator;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;

/** Adds, changes and drops the fences of a program in the algorithm language. */
public final class PwrFenceEditor implements FenceEditor {
  private final Source source;
  private final Layout layout;
  private final Map<FencePlace, Anchor> anchors;

  public PwrFenceEditor(ParsedFile unit) {
    this.source = unit.source();
    this.layout = new Layout(source);
    this.anchors = PlaceFinder.of(unit);
  }

  @Override
  public List<FencePlace> places() {
    return List.copyOf(anchors.keySet());
  }

  @Override
  public Edited write(Map<FencePlace, Optional<Barrier>> fences) {
    for (FencePlace place : fences.keySet()) {
      if (!anchors.containsKey(place)) {
        throw new IllegalArgumentException("not a place in this text: " + place);
      }
    }
    NestedEdits edits = new NestedEdits(source);
    IdentityHashMap<Statement.Block, SortedMap<Integer, Insert>> gaps = new IdentityHashMap<>();
    anchors.forEach(
        (place, anchor) -> {
          Optional<Barrier> barrier = fences.getOrDefault(place, place.existing());
          if (barrier.isEmpty()) {
            drop(anchor, edits);
            return;
          }
          Insert fence = new Insert("", barrier.get().mnemonic(), "", place);
          if (anchor instanceof Anchor.Gap gap) {
            gaps.computeIfAbsent(gap.block(), block -> new TreeMap<>()).put(gap.index(), fence);
          } else if (anchor instanceof Anchor.Written written) {
            Extent at = written.fence().at();
            boolean kept = barrier.equals(place.existing());
            edits.replace(at, kept ? new Insert("", source.text(at), "", place) : fence);
          } else {
            addOperand(anchor, fence, edits);
          }
        });
    gaps.forEach((block, inserts) -> new BlockWriter(layout, edits, block).write(inserts));
    return edits.apply();
  }

  private static void addOperand(Anchor anchor, Insert fence, NestedEdits edits) {
    if (anchor instanceof Anchor.Before before) {
      Extent at = before.expression();
      edits.open(at.start(), at, fence.between("(", ", "));
      edits.close(at.end(), at, Insert.plain(")"));
    } else if (anchor instanceof Anchor.After after) {
      Extent at = after.expression();
      // This pair goes around one that the same expression may get for a fence before it.
      Extent owner = new Extent(at.start() - 1, at.end());
      edits.open(at.start(), owner, Insert.plain("("));
      edits.close(at.end(), owner, fence.between(", ", ")"));
    } else {
      Statement.Update update = ((Anchor.Increment) anchor).update();
      Extent symbol = update.operand().at();
      String sign = update.operator() == Operator.PLUS ? " += (" : " -= (";
      edits.delete(symbol.start(), symbol.end());
      edits.close(update.at().end(), update.at(), fence.between(sign, ", 1)"));
    }
  }

  private void drop(Anchor anchor, NestedEdits edits) {
    if (anchor instanceof Anchor.WrittenStatement written) {
      if (written.block().braced()) {
        Extent gone = layout.withSurroundings(written.whole());
        edits.delete(gone.start(), gone.end());
      } else {
        edits.replace(written.whole(), Insert.plain("{}"));
      }
    } else if (anchor instanceof Anchor.WrittenOperand written) {
      Extent fence = written.fence().at();
      Extent comma = written.comma();
      edits.delete(fence.start(), fence.end());
      edits.delete(comma.start(), layout.blanksAfter(comma.end()));
      written.list().ifPresent(list -> dropParentheses(list, edits));
    }
  }

  private void dropParentheses(Extent list, NestedEdits edits) {
    boolean afterWord = Lexer.isWordPart(source.text().charAt(list.start() - 1));
    edits.replace(new Extent(list.start(), list.start() + 1), Insert.plain(afterWord ? " " : ""));
    edits.delete(list.end() - 1, list.end());
  }
}
