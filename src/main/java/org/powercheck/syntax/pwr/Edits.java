package org.powercheck.syntax.pwr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;

/**
 * Changes to a text, which are applied together.
 *
 * <p>Insertions at one offset nest as the constructs that own them do: first those that close a
 * construct, innermost first, then those that open one, outermost first, and last any replacement.
 */
final class Edits {
  private final String text;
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

  Edits(String text) {
    this.text = text;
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
    StringBuilder result = new StringBuilder();
    Map<FencePlace, Extent> words = new HashMap<>();
    int copied = 0;
    for (Edit edit : edits) {
      Insert insert = edit.insert();
      result.append(text, copied, Math.max(copied, edit.replaced().start()));
      int start = result.append(insert.prefix()).length();
      result.append(insert.word()).append(insert.suffix());
      if (insert.place() != null) {
        words.put(insert.place(), new Extent(start, start + insert.word().length()));
      }
      copied = Math.max(copied, edit.replaced().end());
    }
    Listing edited = new Listing(result.append(text, copied, text.length()).toString());
    Map<FencePlace, SourceSpan> spans = new HashMap<>();
    words.forEach((place, word) -> spans.put(place, edited.span(word)));
    return new FenceEditor.Edited(edited.text(), Map.copyOf(spans));
  }
}
