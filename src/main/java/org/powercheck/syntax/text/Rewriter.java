package org.powercheck.syntax.text;

import java.util.LinkedHashMap;
import java.util.Map;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;

/** Writes an edited copy of a text from left to right, and notes where its fences come to stand. */
public final class Rewriter {
  private final Source source;
  private final StringBuilder edited = new StringBuilder();
  private final Map<FencePlace, Token> fences = new LinkedHashMap<>();
  private int position;

  /** Starts before the first character. */
  public Rewriter(Source source) {
    this.source = source;
  }

  /** Copies the original up to an offset. */
  public Rewriter copyTo(int offset) {
    edited.append(source.text(), position, offset);
    return skipTo(offset);
  }

  /** Leaves out the original up to an offset. */
  public Rewriter skipTo(int offset) {
    position = offset;
    return this;
  }

  /** Adds text. */
  public Rewriter append(String text) {
    edited.append(text);
    return this;
  }

  /** Adds the text of the fence at a place. */
  public Rewriter fence(FencePlace place, String text) {
    fences.put(place, new Token(text, edited.length()));
    return append(text);
  }

  /** Adds a gap as wide as a piece of the original is on its last line. Tabs stay tabs. */
  public Rewriter gap(int start, int end) {
    for (int i = Math.max(start, source.lineStart(end)); i < end; i++) {
      edited.append(source.charAt(i) == '\t' ? '\t' : ' ');
    }
    return this;
  }

  /** Starts a line that is indented up to the column of an offset in the original. */
  public Rewriter newLineAlignedWith(int offset) {
    return append(source.lineSeparator(offset)).gap(0, offset);
  }

  /** Copies the rest, and returns the result. */
  public FenceEditor.Edited finish() {
    copyTo(source.length());
    Source result = source.withText(edited.toString());
    Map<FencePlace, SourceSpan> spans = new LinkedHashMap<>();
    fences.forEach((place, text) -> spans.put(place, result.span(text.start(), text.end())));
    return new FenceEditor.Edited(result.text(), spans);
  }
}
