package org.powercheck.program;

import java.util.List;
import java.util.Optional;

/**
 * Where an instruction was written. Several instructions may share a span.
 *
 * @param line the line, from 1; 0 in a program that has no text
 * @param column the column where {@code text} starts, from 1
 * @param text the user's instruction or statement, on one line
 * @param origin present if a compiler made the instruction: the other fields are then about the
 *     file that was compiled, and not about {@link Program#source()}
 */
public record SourceSpan(int line, int column, String text, Optional<Origin> origin) {
  /** Makes a span of the program's own text. */
  public SourceSpan(int line, int column, String text) {
    this(line, column, text, Optional.empty());
  }

  /**
   * How a line of C became an instruction.
   *
   * @param file the path of the file that has the line
   * @param callers for a line of a header, the calls that lead to it, such as {@code lock.c:12}:
   *     the innermost first, and last the one in the file that was compiled
   * @param instruction the instruction in the assembly, which is {@link Program#source()}
   */
  public record Origin(String file, List<String> callers, SourceSpan instruction) {
    /** Copies the list. */
    public Origin {
      callers = List.copyOf(callers);
    }

    /** Returns the file's name without its folder. */
    public String fileName() {
      return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    }
  }

  /** Returns the file that has the line, unless that is the program's own text. */
  public Optional<String> file() {
    return origin.map(Origin::file);
  }

  /** Returns the span in {@link Program#source()}: for compiled code the assembly, else this. */
  public SourceSpan written() {
    return origin.isPresent() ? origin.get().instruction() : this;
  }

  /** Returns {@code line 7}, or for compiled code {@code lock.c:7}. */
  public String where() {
    return origin.isPresent() ? origin.get().fileName() + ":" + line : "line " + line;
  }
}
