package org.powercheck.syntax.pwr.lex;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.powercheck.syntax.text.Token;

/** Strings in double quotes, with C's escapes. A backslash that starts none stands for itself. */
public final class StringLiteral {
  private static final String LETTERS = "abfnrtv\"'?\\";
  private static final String MEANINGS = "\007\b\f\n\r\t\013\"'?\\";
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:([0-7]{1,3})|(x\\p{XDigit}{1,2}|u\\p{XDigit}{4})|(.))");

  private StringLiteral() {}

  /** Returns the offset after the string that opens at {@code start}; -1 if its line ends first. */
  static int end(String text, int start) {
    int firstEscapedQuote = -1;
    boolean escaped = false;
    for (int i = start + 1; i < text.length() && !Lexer.isLineBreak(text.charAt(i)); i++) {
      if (text.charAt(i) == '"' && !escaped) {
        return i + 1;
      }
      if (text.charAt(i) == '"' && firstEscapedQuote < 0) {
        firstEscapedQuote = i + 1;
      }
      escaped = !escaped && text.charAt(i) == '\\';
    }
    // With no other quote to close it, the string's last character is a backslash.
    return firstEscapedQuote;
  }

  /** Returns the characters that a string token stands for. */
  public static String value(Token string) {
    String inside = string.text().substring(1, string.text().length() - 1);
    return ESCAPE.matcher(inside).replaceAll(escape -> Matcher.quoteReplacement(meaning(escape)));
  }

  private static String meaning(MatchResult escape) {
    if (escape.group(1) != null) {
      return Character.toString(Integer.parseInt(escape.group(1), 8));
    }
    if (escape.group(2) != null) {
      return Character.toString(Integer.parseInt(escape.group(2).substring(1), 16));
    }
    int letter = LETTERS.indexOf(escape.group(3));
    return letter < 0 ? escape.group() : MEANINGS.substring(letter, letter + 1);
  }
}
