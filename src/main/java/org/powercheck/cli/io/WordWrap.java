package org.powercheck.cli.io;

import java.util.ArrayList;
import java.util.List;

/** Breaks a line at spaces to fit a terminal. A word, such as a path, is never broken. */
final class WordWrap {
  private static final String HANGING_INDENT = "  ";

  private WordWrap() {}

  /** Returns the line in pieces, each after the first indented further than the line itself. */
  static List<String> lines(String line, int columns) {
    int margin = line.length() - line.stripLeading().length();
    List<String> lines = new ArrayList<>();
    String indent = line.substring(0, margin);
    int start = margin;
    for (int end; (end = breakAfter(line, start, columns - indent.length())) < line.length(); ) {
      lines.add(indent + line.substring(start, end));
      indent = line.substring(0, margin) + HANGING_INDENT;
      start = end;
      while (start < line.length() && line.charAt(start) == ' ') {
        start++;
      }
    }
    if (lines.isEmpty() || start < line.length()) {
      lines.add(indent + line.substring(start));
    }
    return lines;
  }

  /**
   * Returns where to end a piece. In a row of a table that is between two columns, which two spaces
   * separate, if any such place fits.
   */
  private static int breakAfter(String line, int start, int room) {
    int word = -1;
    int column = -1;
    int width = 0;
    for (int at = start; at < line.length(); at += Character.charCount(line.codePointAt(at))) {
      if (line.charAt(at) == '\033') {
        at = Math.max(at, line.indexOf('m', at)); // a colour takes no room
        continue;
      }
      if (line.charAt(at) == ' ' && line.charAt(at - 1) != ' ') {
        word = at;
        column = line.startsWith("  ", at) ? at : column;
      }
      if (++width > room && word >= 0) {
        return column >= 0 ? column : word;
      }
    }
    return line.length();
  }
}
