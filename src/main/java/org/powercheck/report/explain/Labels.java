package org.powercheck.report.explain;

import java.util.List;
import org.powercheck.power.Effect;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ValueType;
import org.powercheck.program.Width;

/** The words for a program's threads and executed instructions. All of them are printable. */
public final class Labels {
  private static final int LONGEST = 48;

  private final Program program;

  /** Takes names and symbols from a program. */
  public Labels(Program program) {
    this.program = program;
  }

  /**
   * Returns text that is safe on a terminal and in XML: a tab becomes a space, and any other
   * control or invisible character becomes its code point, such as {@code <U+001B>}.
   */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int next = text.codePointAt(at);
      at += Character.charCount(next);
      if (next == '\t') {
        safe.append(' ');
      } else if (isVisible(next)) {
        safe.appendCodePoint(next);
      } else {
        safe.append(String.format("<U+%04X>", next));
      }
    }
    return safe.toString();
  }

  private static boolean isVisible(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> codePoint != 0xFFFE && codePoint != 0xFFFF;
    };
  }

  /** Returns {@link #printable} text, cut to a length that fits in a column. */
  public static String brief(String text) {
    String safe = printable(text);
    return safe.codePointCount(0, safe.length()) <= LONGEST
        ? safe
        : safe.substring(0, safe.offsetByCodePoints(0, LONGEST - 3)) + "...";
  }

  /** Returns a thread's name. */
  public String thread(int index) {
    return brief(program.threads().get(index).name());
  }

  /**
   * Returns {@code line 7} or {@code lock.c:7}, or {@code instruction 3} in a program that has no
   * text.
   */
  public static String place(Node node) {
    SourceSpan span = node.instruction().source();
    return span.line() > 0 ? printable(span.where()) : "instruction " + node.instructionId();
  }

  /** Returns, for a line of a C header, the call in the compiled file that leads to it. */
  static String caller(Node node) {
    List<String> callers =
        node.instruction().source().origin().map(SourceSpan.Origin::callers).orElse(List.of());
    return callers.isEmpty() ? "" : " from " + printable(callers.get(callers.size() - 1));
  }

  /** Returns, for a line of C, the instruction that the compiler made of it, in brackets. */
  public static String instruction(Node node) {
    return node.instruction()
        .source()
        .origin()
        .map(origin -> " [" + brief(origin.instruction().text()) + "]")
        .orElse("");
  }

  /** Returns the instruction as the user wrote it. */
  public static String source(Node node) {
    return brief(node.instruction().source().text());
  }

  /** Returns {@code W x=1}, {@code R y=0}, {@code lwsync}; nothing for a local instruction. */
  public String effect(Node node) {
    if (node.effect() instanceof Effect.Read) {
      return "R " + contents(node);
    }
    if (node.effect() instanceof Effect.Write write) {
      return "W " + name(write.location()) + "=" + value(write.value(), write.location());
    }
    if (node.effect() instanceof Effect.Failed failed) {
      return "stwcx. " + name(failed.location()) + " fails";
    }
    return node.instruction().command() instanceof Command.Fence fence
        ? fence.barrier().mnemonic()
        : "";
  }

  /** Returns what a load found, as {@code y=0}. */
  String contents(Node load) {
    Effect.Read read = (Effect.Read) load.effect();
    return name(read.location()) + "=" + value(read.value(), read.location());
  }

  /** Returns {@code P0 line 7}, or {@code the initial store}. */
  String store(Trace trace, Occurrence id) {
    return id.isInitial() ? "the initial store" : thread(id.thread()) + " " + place(trace.node(id));
  }

  /** Returns {@code load of x (line 7)} or {@code store to x (line 7)}. */
  String access(Node node) {
    String what =
        node.effect() instanceof Effect.Read read
            ? "load of " + name(read.location())
            : "store to " + name(((Effect.Write) node.effect()).location());
    return what + " (" + place(node) + ")";
  }

  private String name(Location location) {
    return brief(program.memory().nameOf(location.address()));
  }

  private String value(long value, Location location) {
    Width width = location.width();
    return brief(program.show(value, new ValueType(width, width.bits() >= Integer.SIZE)));
  }
}
