package org.powercheck.syntax.pwr;

import java.util.HashMap;
import java.util.Map;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;

/** A program's text, from which extents are quoted and blamed. */
final class Listing {
  private static final int LONGEST_QUOTE = 200;

  private final String text;
  private final Source lines;
  private final Map<Extent, SourceSpan> spans = new HashMap<>();

  Listing(String text) {
    this.text = text;
    this.lines = new Source(text);
  }

  String text() {
    return text;
  }

  String text(Extent at) {
    return text.substring(at.start(), at.end());
  }

  int line(int offset) {
    return lines.line(offset);
  }

  int lineStart(int offset) {
    return lines.lineStart(offset);
  }

  int column(int offset) {
    return lines.column(offset);
  }

  String lineSeparator(int offset) {
    return lines.lineSeparator(offset);
  }

  /** Returns the place and the tokens of a stretch, on one line and without its comments. */
  SourceSpan span(Extent at) {
    return spans.computeIfAbsent(
        at, key -> new SourceSpan(line(key.start()), column(key.start()), join(key)));
  }

  private String join(Extent at) {
    StringBuilder joined = new StringBuilder();
    Lexer lexer = new Lexer(text, at.start());
    int end = at.start();
    while (end < at.end()) {
      if (joined.length() > LONGEST_QUOTE) {
        return joined + " ...";
      }
      Token token = lexer.next();
      joined.append(token.at().start() > end ? " " : "").append(token.text());
      end = token.at().end();
    }
    return joined.toString();
  }

  SyntaxException error(Extent at, String cause) {
    return lines.error(at.start(), cause);
  }
}
