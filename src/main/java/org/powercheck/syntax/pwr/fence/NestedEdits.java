package org.powercheck.syntax.pwr.fence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Rewriter;
import org.powercheck.syntax.text.Source;

/**
 * Collects changes in any order, and sorts them for a {@link Rewriter}.
 *
 * <p>Insertions at one offset nest as the constructs that own them do: first those that close a
 * construct, innermost first, then those that open one, outermost first, and last any replacement.
 */
final class NestedEdits {
  private final Source source;
  private final List<Edit> edits = new ArrayList<>();

  /** Text to put in; {@code word} is the fence of {@code place} if there is one. */
  record Insert(String prefix, String word, String suffix, @Nullable FencePlace place) {
    static Insert plain(String text) {
      return new Insert(text, "", "", null);
    }

    Insert between(String left, String right) {
      return new Insert(left + prefix, word, suffix + right, place);
    }
  }

  private record Edit(Extent replaced, long rank, Insert insert) {}

  NestedEdits(Source source) {
    this.source = source;
  }

  /** Inserts text that belongs with what follows the offset. */
  void open(int offset, Extent owner, Insert insert) {
    edits.add(new Edit(Extent.point(offset), Long.MAX_VALUE - 1 - owner.length(), insert));
  }

  /** Inserts text that belongs with what precedes the offset. */
  void close(int offset, Extent owner, Insert insert) {
    edits.add(new Edit(Extent.point(offset), owner.length(), insert));
  }

  void replace(Extent replaced, Insert insert) {
    edits.add(new Edit(replaced, Long.MAX_VALUE, insert));
  }

  /** Deletes a stretch, which may overlap other deletions. */
  void delete(int start, int end) {
    replace(new Extent(start, end), Insert.plain(""));
  }

  FenceEditor.Edited apply() {
    edits.sort(
        Comparator.comparingInt((Edit edit) -> edit.replaced().start())
            .thenComparingLong(Edit::rank));
    Rewriter out = new Rewriter(source);
    int copied = 0;
    for (Edit edit : edits) {
      Insert insert = edit.insert();
      out.copyTo(Math.max(copied, edit.replaced().start())).append(insert.prefix());
      if (insert.place() != null) {
        out.fence(insert.place(), insert.word());
      }
      copied = Math.max(copied, edit.replaced().end());
      out.append(insert.suffix()).skipTo(copied);
    }
    return out.finish();
  }
}
