package org.powercheck.syntax.automata;

import java.util.List;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** The words of a text, which spaces separate. A {@code #} starts a comment. */
final class Words {
  static final List<String> KEYWORDS = List.of("thread", "initial", "transition", "end");

  private final Source source;
  private int end;

  Words(Source source) {
    this.source = source;
  }

  Source source() {
    return source;
  }

  /** Returns the offset after the word that was taken last. */
  int end() {
    return end;
  }

  /** Returns the next word, which is empty at the end of the text. */
  Token peek() {
    int start = source.skipSpace(end);
    while (source.charAt(start) == '#') {
      start = source.skipSpace(source.lineEnd(start));
    }
    Token word = source.wordAt(start);
    int comment = word.text().indexOf('#');
    return comment < 0 ? word : source.token(start, start + comment);
  }

  Token next() {
    Token word = peek();
    end = word.end();
    return word;
  }

  /** Takes the next word of a line. It may stand on a later line, unless it is a keyword there. */
  Token operand(String what) throws SyntaxException {
    Token word = peek();
    if (word.text().isEmpty()) {
      throw source.expected(word.start(), what);
    }
    if (source.line(word.start()) != source.line(end) && KEYWORDS.contains(word.lower())) {
      throw source.error(end, "the line ends where " + what + " should follow");
    }
    return next();
  }
}
