package org.powercheck.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.powercheck.cli.result.Format;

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

  /** Writes the programs, and returns one that is robust. */
  static Path writePrograms(Path folder) throws IOException {
    Files.writeString(folder.resolve("broken.litmus"), MESSAGE_PASSING.replace("isync", ""));
    Files.writeString(folder.resolve("automata.txt"), STORE_BUFFERING);
    Files.writeString(folder.resolve("algorithm.pwr"), ALGORITHM);
    return Files.writeString(folder.resolve("robust.litmus"), MESSAGE_PASSING);
  }

  /** Takes a folder to write the programs into. Ends as a real run does, with exit code 0. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Path robust = writePrograms(folder);
    for (Format format : Format.values()) {
      OutputStream nowhere = OutputStream.nullOutputStream();
      Main.run(System.in, nowhere, nowhere, "check", "--format=" + format, folder.toString());
    }
    Main.main(new String[] {"check", "--engine=explicit", "--jobs=1", robust.toString()});
  }
}
