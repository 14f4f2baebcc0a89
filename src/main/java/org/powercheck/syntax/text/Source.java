package org.powercheck.syntax.text;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.SyntaxException;

/** A text that is addressed by offset, and knows the line and column of each. */
public class Source {
  private static final int STEPS_PER_TEST = 256;

  private final String text;
  private final int[] lineStarts;
  private final BooleanSupplier stop;
  private int steps;

  /** Indexes a text whose lines end in LF, CRLF or CR. */
  public Source(String text) {
    this(text, () -> false);
  }

  /** Indexes a text whose reading is to end as soon as {@code stop} is true. */
  public Source(String text, BooleanSupplier stop) {
    this.stop = stop;
    this.text = text;
    int[] starts = new int[32];
    int count = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && charAt(i + 1) != '\n')) {
        starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
        starts[count++] = i + 1;
      }
    }
    lineStarts = Arrays.copyOf(starts, count);
  }

  /** Whether a character shows as a gap or not at all, as no-break and zero-width spaces do. */
  public static boolean isSpace(char c) {
    if (c < 0x80) {
      return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a;
    }
    return Character.isSpaceChar(c) || c == 0x85 || c == 0x200b || c == 0x2060 || c == 0xfeff;
  }

  /**
   * Counts a step of reading. Every loop over the words or instructions of a text calls this.
   *
   * @throws CancellationException if reading is to end
   */
  public void checkStop() {
    if (steps++ % STEPS_PER_TEST == 0 && stop.getAsBoolean()) {
      throw new CancellationException("stopped while reading the program");
    }
  }

  public String text() {
    return text;
  }

  /** Returns the characters of an extent. */
  public String text(Extent at) {
    return text.substring(at.start(), at.end());
  }

  /** Returns a source that quotes as this one does, for an edited copy of the text. */
  public Source withText(String edited) {
    return new Source(edited);
  }

  public int length() {
    return text.length();
  }

  /** Returns the character at an offset, or 0 past the end. */
  public final char charAt(int offset) {
    return offset < text.length() ? text.charAt(offset) : 0;
  }

  /** Returns the first offset from the one given that holds no space. */
  public int skipSpace(int offset) {
    int end = offset;
    while (isSpace(charAt(end))) {
      end++;
    }
    return end;
  }

  /** Returns the characters from an offset up to the next space. */
  public Token wordAt(int offset) {
    int end = offset;
    while (end < text.length() && !isSpace(text.charAt(end))) {
      end++;
    }
    return token(offset, end);
  }

  /** Returns the characters between two offsets. */
  public Token token(int start, int end) {
    return new Token(text.substring(start, end), start);
  }

  /** Returns the line of an offset, from 1. */
  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Returns the column of an offset, from 1. */
  public int column(int offset) {
    return offset - lineStart(offset) + 1;
  }

  /** Returns the offset at which an offset's line starts. */
  public int lineStart(int offset) {
    return lineStarts[line(offset) - 1];
  }

  /** Returns the offset of the first line end from an offset on, or the text's length. */
  public int lineEnd(int offset) {
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  /** Returns the characters that end the line of an offset, or else the line before it. */
  public String lineSeparator(int offset) {
    int end = lineEnd(offset) < length() ? lineEnd(offset) : Math.max(0, lineStart(offset) - 1);
    if (text.startsWith("\r\n", end) || text.startsWith("\r\n", end - 1)) {
      return "\r\n";
    }
    return charAt(end) == '\r' ? "\r" : "\n";
  }

  /** Returns the span of what stands between two offsets, with each gap as one space. */
  public SourceSpan span(int start, int end) {
    StringBuilder shown = new StringBuilder(end - start);
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (!isSpace(c)) {
        shown.append(c);
      } else if (!isSpace(charAt(i + 1))) {
        shown.append(' ');
      }
    }
    return new SourceSpan(line(start), column(start), shown.toString());
  }

  /** Returns the span of an extent. */
  public SourceSpan span(Extent at) {
    return span(at.start(), at.end());
  }

  /** Blames an extent. */
  public SyntaxException error(Extent at, String cause) {
    return error(at.start(), cause);
  }

  /** Blames an offset. The end of the text stands for the end of its last word. */
  public SyntaxException error(int offset, String cause) {
    int at = offset;
    while (offset >= length() && at > 0 && isSpace(charAt(at - 1))) {
      at--;
    }
    String lineText = text.substring(lineStart(at), lineEnd(lineStart(at)));
    return new SyntaxException(line(at), column(at), lineText, cause);
  }

  /** Returns the offset at which a span of this text starts. */
  public int offset(SourceSpan span) {
    return lineStarts[span.line() - 1] + span.column() - 1;
  }

  /** Blames a token. */
  public SyntaxException error(Token token, String cause) {
    return error(token.start(), cause);
  }

  /** Blames a span. */
  public SyntaxException error(SourceSpan span, String cause) {
    return error(offset(span), cause);
  }

  /** Says what should have stood at an offset, and what does. */
  public SyntaxException expected(int offset, String what) {
    return offset >= length()
        ? error(offset, "the file ends where " + what + " should follow; is it cut off?")
        : error(offset, "expected " + what + ", found " + wordAt(offset).quoted());
  }
}
