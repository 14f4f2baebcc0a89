package org.powercheck.syntax.text;

import org.powercheck.syntax.SyntaxException;

/** The sizes past which a text is refused. */
public final class InputLimits {
  /** Of a file. */
  public static final int BYTES = 8 << 20;

  /** Levels of a condition, an expression or a comment. */
  public static final int NESTING = 256;

  private static final int INSTRUCTIONS = 100_000;

  /** Of one thread. */
  public static final int REGISTERS = 256;

  private InputLimits() {}

  /** Refuses a text of more than {@link #BYTES}. */
  public static SyntaxException tooLarge() {
    return new SyntaxException(
        1, 1, "", "the file is larger than the limit of " + (BYTES >> 20) + " MiB");
  }

  /** Refuses the text at an offset if it gives a thread too many instructions. */
  public static void checkInstructions(Source source, int offset, long count)
      throws SyntaxException {
    check(source, offset, count, INSTRUCTIONS, "instructions in a thread");
  }

  /** Refuses the text at an offset if it gives a thread too many registers. */
  public static void checkRegisters(Source source, int offset, long count) throws SyntaxException {
    check(source, offset, count, REGISTERS, "registers in a thread");
  }

  /** Refuses the text at an offset if {@code count} of {@code what} is over the limit. */
  public static void check(Source source, int offset, long count, int limit, String what)
      throws SyntaxException {
    source.checkStop();
    if (count > limit) {
      throw source.error(offset, "more than the limit of " + limit + " " + what);
    }
  }
}
