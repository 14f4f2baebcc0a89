package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The hashes and states here are what herd7 7.56.3 prints for these tests. */
class HerdLogTest {
  private static final String ARRAYS =
"""
PPC arrays
{ int a[3]={1,2,3}; uint8_t b[2]; 0:r2=a; int *p=&x; %q=x; %z=y; 0:r10=0x10; 1:r4=b; }
 P0           | P1               ;
 addi r1,r2,8 | lwz %v,0(%z)     ;
 li %b,3      | li r1,1          ;
 stw %b,0,%q  | L: subi r3,r1,2  ;
              | addi r8,r4,1     ;
locations [b; a[1]; 0:r1; p; %v; 1:r8;]
exists (a={1,2,3} /\\ %b=3 /\\ 1:r3=-1)
""";

  private static String log(String test, String... options) {
    List<Object> arguments = new ArrayList<>(List.of("outcomes", "--format=herd", "-"));
    arguments.addAll(List.of(options));
    return Invocation.piping(test, arguments.toArray()).out();
  }

  private static String hash(String test) {
    return log(test).lines().filter(line -> line.startsWith("Hash=")).findFirst().orElseThrow();
  }

  @Test
  void arraysAddressesAndSymbolicRegistersAreSpeltAsByHerd() {
    assertThat(log(ARRAYS).lines())
        .contains(
            "0:r1=a+8; 0:r3=3; 1:r2=0; 1:r3=-1; 1:r8=b+1; a={1,2,3}; b={0,0}; [p]=x; a[1]=2;",
            "Condition exists (a={1,2,3} /\\ 0:r3=3 /\\ 1:r3=-1)",
            "Hash=96be3ef6a08a8cf0723752274aa4891b");
  }

  @Test
  void theHashIgnoresLayoutAndTheNamesOfLabels() {
    assertThat(hash(Samples.SPINNING))
        .isEqualTo("Hash=dae03f4688bb3e5a9a0f54a9158fb13f")
        .isEqualTo(
            hash(
                Samples.SPINNING
                    .replace("L", "again")
                    .replace("r1,0(r2)", "r1, 0, r2")
                    .replace("cmpwi ", "cmpwi cr0,")))
        .isNotEqualTo(hash(Samples.SPINNING.replace("isync", "lwsync")))
        .isNotEqualTo(hash(Samples.SPINNING.replace("1:r3=0", "1:r1=0")));
  }

  @Test
  void aHashThatTheTestStatesIsRepeated() {
    assertThat(hash(Samples.MP.replace("PPC MP\n", "PPC MP\nHash=abc123\n")))
        .isEqualTo("Hash=abc123");
  }

  @Test
  void conditionOnlyListsTheStatesThatDecideIt() {
    assertThat(log(Samples.MP, "--condition-only"))
        .contains("States 2\n", "1:r1=1; 1:r3=0;\n", "\nOk\n", "\nHash=");
  }
}
