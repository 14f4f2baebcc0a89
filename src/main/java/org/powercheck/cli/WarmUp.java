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

  private static final String ASSEMBLY =
      """
        .text
      worker:
        addis 9,2,count@toc@ha
        addi 9,9,count@toc@l
      1: lwarx 10,0,9
        addi 10,10,1
        stwcx. 10,0,9
        bne 1b
        blr
        .globl main
      main:
        mflr 0
        std 0,16(1)
        stdu 1,-64(1)
        addi 3,1,40
        li 4,0
        addis 5,2,worker@toc@ha
        addi 5,5,worker@toc@l
        li 6,0
        bl pthread_create
        nop
        bl worker
        ld 3,40(1)
        li 4,0
        bl pthread_join
        nop
        addis 9,2,count@toc@ha
        lwz 9,count@toc@l(9)
        twnei 9,2
        addi 1,1,64
        ld 0,16(1)
        mtlr 0
        blr
        .data
      count: .long 0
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
    OutputStream nowhere = OutputStream.nullOutputStream();
    for (Format format : Format.values()) {
      Main.run(System.in, nowhere, nowhere, "check", "--format=" + format, folder.toString());
    }
    Path compiled = Files.writeString(folder.resolve("compiled.s"), ASSEMBLY);
    Main.run(System.in, nowhere, nowhere, "check", "--property=assertions", compiled.toString());
    // No compiler is run, but the classes that would start one are loaded.
    Path source = Files.writeString(folder.resolve("source.c"), "int main(void) {}");
    Main.run(
        System.in, nowhere, nowhere, "check", "--cc=" + folder.resolve("cc"), source.toString());
    Main.main(new String[] {"check", "--engine=explicit", "--jobs=1", robust.toString()});
  }
}
