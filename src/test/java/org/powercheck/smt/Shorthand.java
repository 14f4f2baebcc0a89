package org.powercheck.smt;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/**
 * Writes small litmus tests in a line. Threads are separated by {@code |}. {@code Wx} stores the
 * thread's number plus one, {@code Rx} loads into r1, {@code Lx} and {@code Cx} are lwarx and
 * stwcx.; {@code addr} and {@code data} make the next access depend on r1. {@code if0}, {@code if1}
 * and {@code ifok} skip to the thread's end unless r1 is 0, is not 0, or the stwcx. succeeded;
 * {@code ctrl} branches on r1 to the next instruction.
 */
public final class Shorthand {
  /** A wait whose rounds are not idle, in a program that is not robust: no bound covers it. */
  public static final String BUSY_WAIT =
      """
      PPC busy
      { 0:r2=x; 0:r3=y; 0:r1=1; 1:r2=x; 1:r3=y; 1:r4=z; }
       P0           | P1           ;
       stw r1,0(r2) | L:           ;
       stw r1,0(r3) | lwz r1,0(r3) ;
                    | stw r1,0(r4) ;
                    | cmpwi r1,0   ;
                    | beq L        ;
                    | lwz r5,0(r2) ;
      exists (1:r5=0)
      """;

  private static final String LOCATIONS = "xyzabcdefg";

  private Shorthand() {}

  /** Returns the program, with no condition. */
  public static Program of(String threads) {
    return of(threads, "");
  }

  /** Returns the program, with a final condition. */
  public static Program of(String threads, String question) {
    return parse(text(threads, question));
  }

  /** Reads a program in any format. */
  public static Program parse(String text) {
    try {
      return Programs.parse("test", text);
    } catch (SyntaxException e) {
      throw new AssertionError(text, e);
    }
  }

  /** Returns the litmus test. */
  public static String text(String threads, String question) {
    List<List<String>> columns = new ArrayList<>();
    StringBuilder text = new StringBuilder("PPC test\n{\n");
    for (String thread : threads.split("\\|", -1)) {
      int number = columns.size();
      text.append(number + ":r10=" + (number + 1) + "; ");
      for (int i = 0; i < LOCATIONS.length(); i++) {
        text.append(number + ":r" + (20 + i) + "=" + LOCATIONS.charAt(i) + "; ");
      }
      columns.add(column(number, thread.strip()));
    }
    text.append("\n}\n");
    int rows = columns.stream().mapToInt(List::size).max().orElseThrow();
    for (int row = 0; row < rows; row++) {
      List<String> cells = new ArrayList<>();
      for (List<String> column : columns) {
        cells.add(row < column.size() ? column.get(row) : "");
      }
      text.append(String.join(" | ", cells)).append(" ;\n");
    }
    return text + question + "\n";
  }

  private static List<String> column(int number, String thread) {
    List<String> code = new ArrayList<>(List.of("P" + number));
    String offset = "r8";
    String value = "r10";
    for (String word : thread.split(" +", -1)) {
      String label = "L" + code.size();
      switch (word) {
        case "addr" -> {
          code.add("xor r9,r1,r1");
          offset = "r9";
        }
        case "data" -> {
          code.addAll(List.of("xor r9,r1,r1", "add r9,r9,r10"));
          value = "r9";
        }
        case "ctrl" -> code.addAll(List.of("cmpwi r1,0", "beq " + label, label + ":"));
        case "if0" -> code.addAll(List.of("cmpwi r1,0", "bne End"));
        case "if1" -> code.addAll(List.of("cmpwi r1,0", "beq End"));
        case "ifok" -> code.add("bne End");
        case "sync", "lwsync", "isync", "eieio" -> code.add(word);
        default -> {
          String address = "," + offset + ",r" + (20 + LOCATIONS.indexOf(word.charAt(1)));
          code.add(
              switch (word.charAt(0)) {
                    case 'W' -> "stwx " + value;
                    case 'C' -> "stwcx. " + value;
                    case 'L' -> "lwarx r1";
                    default -> "lwzx r1";
                  }
                  + address);
          offset = "r8";
          value = "r10";
        }
      }
    }
    code.add("End:");
    return code;
  }
}
