package org.powercheck.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small programs for tests of the command line. */
final class Samples {
  /** Not robust. */
  static final String MP =
      """
      PPC MP
      { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
       P0           | P1           ;
       li r1,1      | lwz r1,0(r2) ;
       stw r1,0(r2) | lwz r3,0(r4) ;
       stw r1,0(r4) |              ;
      exists (1:r1=1 /\\ 1:r3=0)
      """;

  /** Robust. */
  static final String FENCED =
      """
      PPC MP+syncs
      { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
       P0           | P1           ;
       li r1,1      | lwz r1,0(r2) ;
       stw r1,0(r2) | sync         ;
       sync         | lwz r3,0(r4) ;
       stw r1,0(r4) |              ;
      exists (1:r1=1 /\\ 1:r3=0)
      """;

  /** Robust, but it loops, so that the SMT engine alone cannot say so. */
  static final String SPINNING =
      """
      PPC MP+spin
      { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
       P0           | P1           ;
       li r1,1      | L:           ;
       stw r1,0(r2) | lwz r1,0(r2) ;
       sync         | cmpwi r1,0   ;
       stw r1,0(r4) | beq L        ;
                    | isync        ;
                    | lwz r3,0(r4) ;
      exists (1:r3=0)
      """;

  /** Its counter grows until a limit stops the search. */
  static final String ENDLESS =
      """
      PPC endless
      { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
       P0           | P1           ;
       L:           | lwz r1,0(r2) ;
       addi r1,r1,1 | xor r5,r1,r1 ;
       stw r1,0(r2) | lwzx r3,r5,r4 ;
       sync         | cmpw r1,r3   ;
       stw r1,0(r4) | ble E        ;
       sync         | stw r1,0(r4) ;
       b L          | lwz r1,0(r2) ;
                    | E:           ;
      exists (1:r3=0)
      """;

  /** Has an unknown mnemonic on line 5, column 17. */
  static final String MISSPELLED = MP.replace("lwz r3", "lwq2 r3");

  private Samples() {}

  static Path write(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
