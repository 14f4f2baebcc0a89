package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks a small program of each format and discards the results. The launcher runs it once, to
 * learn which classes belong in its class-data archive.
 */
public final class WarmUp {
  private static final String MESSAGE_PASSING =
      """
      PPC MP
      { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
       P0           | P1           ;
       li r1,1      | L:           ;
       stw r1,0(r2) | lwz r1,0(r2) ;
       lwsync       | cmpwi r1,0   ;
       stw r1,0(r4) | beq L        ;
                    | isync        ;
                    | lwz r3,0(r4) ;
      exists (1:r1=1 /\\ 1:r3=0)
      """;

  private static final String STORE_BUFFERING =
      """
      thread left
      initial a
      transition a b write 1 0
      transition b c read r 1
      end
      thread right
      initial a
      transition a b write 1 1
      transition b c read r 0
      end
      """;

  private static final String ALGORITHM =
      """
      shared int data;
      shared bool ready;
      thread writer { data = 1; store(ready, true, release); }
      thread reader { while (!load(ready, acquire)) {} assert(data == 1); }
      """;

  private WarmUp() {}

  /** Takes no arguments. Exits with 0 if every program was decided. */
  public static void main(String[] arguments) {
    System.exit(exitCodes().stream().allMatch(code -> code <= 1) ? 0 : 1);
  }

  static List<Integer> exitCodes() {
    List<Integer> codes = new ArrayList<>();
    for (String program :
        List.of(
            MESSAGE_PASSING, MESSAGE_PASSING.replace("isync", ""), STORE_BUFFERING, ALGORITHM)) {
      for (Format format : Format.values()) {
        codes.add(
            Main.run(
                new ByteArrayInputStream(program.getBytes(UTF_8)),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                "check",
                "--format=" + format,
                "-"));
      }
    }
    return codes;
  }
}
