package org.powercheck.syntax.litmus.scan;

import java.util.Locale;
import java.util.Set;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** What stands before a test's initial state: architecture, name, description and key lines. */
public final class Header {
  private static final Set<String> POWER = Set.of("PPC", "PPC64", "PPC64LE");
  private static final Set<String> OTHER_ARCHITECTURES =
      Set.of(
          "AARCH64",
          "ARM",
          "ASL",
          "BELL",
          "BPF",
          "C",
          "CPP",
          "C++",
          "GPU_PTX",
          "JAVA",
          "LISA",
          "LOONGARCH",
          "MIPS",
          "OPENCL",
          "PTX",
          "RISCV",
          "S390",
          "SPARC",
          "VULKAN",
          "X86",
          "X86_64");
  private static final String SUFFIX = ".litmus";

  private Header() {}

  /** Returns the first word, in upper case, that is not in a comment. */
  public static String architecture(Source source) {
    try {
      return source.wordAt(new Scanner(source).offset()).text().toUpperCase(Locale.ROOT);
    } catch (SyntaxException openComment) {
      return "";
    }
  }

  public static boolean isPower(String architecture) {
    return POWER.contains(architecture);
  }

  /** Whether the text names a known architecture, or has the outline of a test for another. */
  public static boolean opensTest(Source source) {
    String architecture = architecture(source);
    if (isPower(architecture) || OTHER_ARCHITECTURES.contains(architecture)) {
      return true;
    }
    int close = source.text().indexOf('}');
    int names = source.skipSpace(close + 1);
    return close >= 0
        && source.text().startsWith("P0", names)
        && "|;".indexOf(source.charAt(source.skipSpace(names + 2))) >= 0;
  }

  /** Reads up to the opening brace, and returns the test's name. */
  public static String read(Scanner in, String fallbackName) throws SyntaxException {
    Source source = in.source();
    Token architecture = source.wordAt(in.offset());
    if (!isPower(architecture.text().toUpperCase(Locale.ROOT))) {
      throw source.error(
          architecture,
          Character.isLetter(source.charAt(architecture.start()))
              ? "this is a litmus test for "
                  + architecture.quoted()
                  + "; only PPC tests can be checked"
              : "a litmus test starts with 'PPC' and its name");
    }
    int start = source.skipSpace(architecture.end());
    int end = start;
    int limit = Math.min(source.wordAt(start).end(), source.lineEnd(architecture.end()));
    // A test may have no name, and a description in its place.
    while (end < limit
        && source.charAt(end) != '{'
        && !source.text().startsWith("(*", end)
        && source.charAt(start) != '"') {
      end++;
    }
    in.moveTo(end);
    skipRemarks(in);
    String name = source.text().substring(start, end);
    name = name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : name;
    return name.isEmpty() || name.equals("--") ? fallbackName : name;
  }

  /** Skips free text as herd does. A brace in a description or a key's value opens nothing. */
  private static void skipRemarks(Scanner in) throws SyntaxException {
    Source source = in.source();
    while (in.peek() != '{') {
      if (in.atEnd()) {
        throw in.expected("the initial state in '{ }'");
      }
      int start = in.offset();
      Token word = in.peekWord();
      int next = Math.max(start + 1, word.end());
      if (in.peek() == '"') {
        int close = source.text().indexOf('"', next);
        next = close >= 0 && source.line(close) == source.line(start) ? close + 1 : next;
      } else if (source.charAt(source.skipSpace(next)) == '=') {
        next = source.lineEnd(next);
      }
      in.moveTo(next);
    }
  }
}
