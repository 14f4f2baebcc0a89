package org.powercheck.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Engine;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Violations for the tests of reports. */
public final class Witnesses {
  /** Markup, quotes, an escape sequence and a right-to-left override. */
  public static final String HOSTILE = "</script><b>&amp\"\\N\033[2J\u202e";

  /** Message passing that goes wrong only after 150 rounds of stores. */
  private static final String DEEP =
      """
      PPC deep
      { 0:r2=x; 0:r4=y; 0:r6=z; 1:r2=y; 1:r4=x; }
       P0           | P1           ;
       L:           | lwz r1,0(r2) ;
       addi r1,r1,1 | lwz r3,0(r4) ;
       stw r1,0(r6) |              ;
       cmpwi r1,150 |              ;
       bne L        |              ;
       stw r1,0(r2) |              ;
       stw r1,0(r4) |              ;
      """;

  private Witnesses() {}

  public static CheckResult check(Program program) {
    try (Checker checker = new Checker()) {
      return checker.check(program, CheckOptions.defaults().withEngine(Engine.EXPLICIT));
    }
  }

  public static Witness of(String text) throws SyntaxException {
    return check(Programs.parse("test", text)).witness().orElseThrow();
  }

  public static Witness classic(String name) throws IOException, SyntaxException {
    return of(Files.readString(Path.of("litmus/classic", name + ".litmus")));
  }

  public static Witness deep() throws SyntaxException {
    return of(DEEP);
  }

  /** Returns MP with a hostile name, thread name and source text. */
  public static Witness hostile() throws SyntaxException {
    String text =
        """
        thread @
        initial a
        transition a b write 1 0
        transition b c write 1 1
        end
        thread reader
        initial a
        transition a b read f & 1 < 0 1
        transition b c read r 0
        end
        """;
    return check(Programs.parse(HOSTILE, text.replace("@", HOSTILE))).witness().orElseThrow();
  }

  /** Returns a program in which each thread makes the accesses that one word spells, in a ring. */
  public static Witness ring(String... threads) throws SyntaxException {
    StringBuilder text = new StringBuilder();
    long locations = Arrays.stream(threads).filter(word -> word.length() > 1).count();
    int location = 0;
    for (int thread = 0; thread < threads.length; thread++) {
      text.append("thread t").append(thread).append("\ninitial s0\n");
      for (int step = 0; step < threads[thread].length(); step++) {
        location += step;
        String command = threads[thread].charAt(step) == 'W' ? "write 1" : "read r" + step;
        text.append(
            "transition s%d s%d %s %d\n".formatted(step, step + 1, command, location % locations));
      }
      text.append("end\n");
    }
    return of(text.toString());
  }
}
