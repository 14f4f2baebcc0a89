package org.powercheck.syntax.asm.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** A line of assembly without its label: the first word, and all that follows it. */
record Directive(String name, String rest) {
  static Directive of(String statement) {
    int end = 0;
    while (end < statement.length() && statement.charAt(end) > ' ') {
      end++;
    }
    return new Directive(statement.substring(0, end), statement.substring(end).strip());
  }

  /** Returns the operands that commas separate, for a directive that takes no strings. */
  List<String> operands() {
    int comment = rest.indexOf('#');
    String code = comment < 0 ? rest : rest.substring(0, comment);
    return List.of(code.replace(" ", "").replace("\t", "").split(",", -1));
  }

  /** Returns the operands that spaces separate. */
  List<String> words() {
    return List.of(rest.replace('\t', ' ').split(" ", -1));
  }

  /** Returns the quoted operands as text. */
  List<String> texts() {
    return strings().stream().map(bytes -> new String(bytes, UTF_8)).toList();
  }

  /** Returns the bytes of the quoted operands. */
  List<byte[]> strings() {
    List<byte[]> strings = new ArrayList<>();
    byte[] text = rest.getBytes(UTF_8);
    for (int at = 0; at < text.length && text[at] != '#'; at++) {
      if (text[at] == '"') {
        ByteArrayOutputStream string = new ByteArrayOutputStream();
        for (at++; at < text.length && text[at] != '"'; at++) {
          if (text[at] == '\\' && at + 1 < text.length) {
            at = unescape(text, at + 1, string);
          } else {
            string.write(text[at]);
          }
        }
        strings.add(string.toByteArray());
      }
    }
    return strings;
  }

  /** Decodes what follows a backslash, and returns the index of its last character. */
  private static int unescape(byte[] text, int start, ByteArrayOutputStream string) {
    int end = start;
    int octal = 0;
    while (end < Math.min(start + 3, text.length) && text[end] >= '0' && text[end] <= '7') {
      octal = 8 * octal + text[end++] - '0';
    }
    if (end > start) {
      string.write(octal);
      return end - 1;
    }
    int letter = "bfnrt".indexOf(text[start]);
    string.write(letter < 0 ? text[start] : "\b\f\n\r\t".charAt(letter));
    return start;
  }
}
