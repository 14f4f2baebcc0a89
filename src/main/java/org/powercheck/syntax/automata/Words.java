package org.powercheck.syntax.automata;

import java.util.List;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** The words of a text, which spaces separate, without its comments. */
final class Words {
  static final List<String> THREAD_KEYWORDS = List.of("initial", "final", "transition", "end");

  private final Source source;
  private final boolean hashInNames;
  private int end;

  /**
   * Starts before the first word.
   *
   * @param hashInNames whether a {@code #} starts a comment only where a keyword is due, and is
   *     elsewhere part of a name. If not, every {@code #} starts one
   */
  Words(Source source, boolean hashInNames) {
    this.source = source;
    this.hashInNames = hashInNames;
  }

  Source source() {
    return source;
  }

  /** Returns the offset after the word that was taken last. */
  int end() {
    return end;
  }

  /** Returns the first offset from the one given that is in no space or comment. */
  static int skipComments(Source source, int offset) {
    int start = source.skipSpace(offset);
    while (source.charAt(start) == '#') {
      start = source.skipSpace(source.lineEnd(start));
    }
    return start;
  }

  /** Takes the next word after any comments. It is empty at the end of the text. */
  Token next() {
    source.checkStop();
    int start = skipComments(source, end);
    Token word = source.wordAt(start);
    int comment = word.text().indexOf('#');
    end = comment < 0 ? word.end() : start + comment;
    return source.token(start, end);
  }

  /** Takes the next word of a line. It may stand on a later line, unless it is a keyword there. */
  Token operand(String what) throws SyntaxException {
    int before = end;
    Token word = hashInNames ? source.wordAt(source.skipSpace(end)) : next();
    if (word.text().isEmpty()) {
      throw source.expected(word.start(), what);
    }
    if (source.line(word.start()) != source.line(before)
        && (word.isInAnyCase("thread") || THREAD_KEYWORDS.contains(word.lower()))) {
      throw source.error(before, "the line ends where " + what + " should follow");
    }
    end = word.end();
    return word;
  }
}
