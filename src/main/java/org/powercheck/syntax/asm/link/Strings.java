package org.powercheck.syntax.asm.link;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** The strings of {@code .ascii} and its kin. */
final class Strings {
  private static final String ESCAPES = "bfnrt";
  private static final String ESCAPED = "\b\f\n\r\t";

  private Strings() {}

  static byte[] decode(Source source, Token quoted) throws SyntaxException {
    String text = quoted.text();
    if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
      throw source.expected(quoted.start(), "a string in quotes");
    }
    byte[] in = text.substring(1, text.length() - 1).getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int at = 0; at < in.length; ) {
      int next = in[at++];
      if (next == '"') {
        throw source.error(quoted, "expected a comma between two strings");
      }
      if (next == '\\' && at < in.length) {
        boolean hex = in[at] == 'x';
        int radix = hex ? 16 : 8;
        if (hex || Character.digit(in[at], radix) >= 0) {
          at += hex ? 1 : 0;
          int end = hex ? in.length : Math.min(in.length, at + 3);
          for (next = 0; at < end && Character.digit(in[at], radix) >= 0; at++) {
            next = next * radix + Character.digit(in[at], radix);
          }
        } else {
          int escape = ESCAPES.indexOf(in[at]);
          next = escape >= 0 ? ESCAPED.charAt(escape) : in[at];
          at++;
        }
      }
      out.write(next);
    }
    return out.toByteArray();
  }
}
