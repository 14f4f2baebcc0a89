package org.powercheck.syntax.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.powercheck.syntax.Runs.litmus;
import static org.powercheck.syntax.Runs.parse;
import static org.powercheck.syntax.Runs.states;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Question;
import org.powercheck.program.Register;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.analysis.ConstantPropagation;
import org.powercheck.syntax.Runs;
import org.powercheck.syntax.Texts;

class LitmusReaderTest {
  /** Stored witnesses name instructions by these numbers and variables by these addresses. */
  @Test
  void numberingIsStable() {
    Program program = parse(Texts.LITMUS);
    assertThat(Runs.outline(program.threads().get(0)))
        .containsExactly("0>1 Assign@7", "1>2 Store@8", "2>3 Fence@9", "3>4 Store@10");
    assertThat(Runs.outline(program.threads().get(1)))
        .containsExactly(
            "0>1 Load@7",
            "1>2 Assign@8",
            "2>3 Assume@9",
            "2>0 Assume@9",
            "3>4 StoreConditional@10",
            "4>5 Assume@11",
            "4>6 Assume@11",
            "5>6 Load@12",
            "6>7 Assign@13",
            "7>8 Assign@13",
            "8>9 Load@14");
    assertThat(program.threads().get(1).registers())
        .extracting(Register::name)
        .containsExactly("r3", "r11", "cr7", "cr0", "r4", "r10", "r5", "r6", "%p");
    assertThat(program.symbols()).containsEntry(0x4a3c5000L, "x").containsEntry(0x4a3d5000L, "y");
  }

  @Test
  void remembersWhereAnInstructionWasWritten() {
    assertThat(parse(Texts.LITMUS).threads().get(1).instructions().get(0).source())
        .isEqualTo(new SourceSpan(7, 24, "lwarx r3,0,r11"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          PPC 2+2W+lwsyncs            @ 2+2W+lwsyncs
          PPC a.litmus (Alias) "text" @ a
          PPC b "never closed         @ b
          (* first *) ppc c(*x*)      @ c
          PPC f(x);"y"                @ f(x);"y"
          PPC "only a description"    @ test
          PPC --                      @ test
          PPC                         @ test
          """)
  void takesItsNameFromTheFirstLine(String line, String name) {
    assertThat(parse(line + "\n{}\nP0;").name()).isEqualTo(name);
  }

  @Test
  void showsValuesInHerdsOrderAndByTheirTypes() {
    String initial =
        "x=-1; uint8_t b=0x1ff; p=x; int16_t a[2]={-2,3}; 0:r2=p; uint32_t 0:r10; int64_t 0:r9;"
            + " int *q=&a[1]; 0:r4=q";
    String code = "ld r3,0(r2); lwz r10,0(r3); lwa r9,0(r3); ld r4,0(r4); lha r4,0(r4)";
    String question =
        "locations [x; a; p*; 0:r10; 0:r4] filter 0:r2=p exists 0:r9=0 /\\ b=0 /\\ x=1";
    assertThat(states(parse(litmus(initial, code, question))))
        .containsExactly("0:r4=3 0:r9=-1 0:r10=4294967295 [b]=255 [p]=x [x]=-1 a[0]=-2 a[1]=3");
  }

  @Test
  void anUntypedVariableHoldsItsWholeValue() {
    String text = litmus("x=-1; 0:r2=x; int64_t 0:r1", "ld r1,0(r2)", "locations [0:r1]");
    assertThat(states(parse(text))).containsExactly("0:r1=-1");
  }

  @Test
  void instructionsAreValues() {
    String text =
        litmus(
            "ins_t x=NOP; 0:r1=instr:\"li r1,1\"; 0:r2=x",
            "lwz r3,0(r2); stw r1,0(r2)",
            "locations [0:r3; x]");
    assertThat(states(parse(text))).containsExactly("0:r3=NOP [x]=instr:\"li r1,1\"");
  }

  @Test
  void aPercentRegisterIsSymbolicOnlyIfTheInitialStateNamesIt() {
    String text = litmus("%r4=7; 0:r3=1; 0:r4=2", "add r5,%r3,%r4", "locations [0:r5]");
    assertThat(states(parse(text))).containsExactly("0:r5=8");
  }

  @Test
  void threadsAreFoundByTheirNumbers() {
    String text = "PPC t\n{1:r1=5}\nP1 | P0;\naddi r1,r1,1 | li r1,2;\nlocations [1:r1; 0:r1]";
    assertThat(states(parse(text))).containsExactly("0:r1=2 1:r1=6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          exists 0:r1=1                              @ EXISTS     @ true
          ~ exists (P0:r1 == 2);                     @ NOT_EXISTS @ false
          not exists (x=0xffffffff)                  @ NOT_EXISTS @ true
          forall [x] <> -1                           @ FORALL     @ false
          final (x=-1); with a: ~exists; b: forall;  @ EXISTS     @ true
          (0:r1=0:r3)                                @ EXISTS     @ false
          exists 0:r1=[y] /\\ [y]=0:r1 /\\ 0:r2=x    @ EXISTS     @ true
          exists true \\/ false /\\ false            @ EXISTS     @ true
          exists ~false /\\ false                    @ EXISTS     @ false
          exists false /\\ false => false            @ EXISTS     @ false
          exists false => true => false              @ EXISTS     @ true
          exists a={1,2} /\\ a[1]!=1                 @ EXISTS     @ true
          observed x=0; y=1; and x=-1; y=1;          @ EXISTS     @ true
          exists y=2 << show 0 (* >> anything        @ EXISTS     @ false
          << show 0 >> exists y=2                    @ EXISTS     @ false
          locations []                               @ FORALL     @ true
          """)
  void readsEveryFormOfCondition(String text, Question.Quantifier quantifier, boolean holds) {
    Program program = parse(litmus("x=-1; y=1; int a[2]={1,2}; 0:r2=x", "li r1,1", text));
    List<Observable> shown = program.question().shown();
    List<Long> values = Runs.finalStates(program, shown).iterator().next();
    assertThat(program.question().quantifier()).isEqualTo(quantifier);
    assertThat(program.question().condition().holds(each -> values.get(shown.indexOf(each))))
        .isEqualTo(holds);
  }

  @Test
  void keepsTheFilterApart() {
    Question question = parse(litmus("", "nop", "filter x=1 exists y=0")).question();
    assertThat(question.filter().observables()).extracting(Observable::name).containsExactly("[x]");
    assertThat(question.shown()).extracting(Observable::name).containsExactly("[y]");
  }

  @Test
  void aCompareOfARegisterWithItselfIsConstant() {
    ThreadAutomaton thread =
        parse(litmus("0:r2=x", "lwz r1,0(r2); cmpw r1,r1; beq L; L:", "")).threads().get(0);
    assertThat(thread.instructions())
        .extracting(new ConstantPropagation(thread)::mayRun)
        .containsExactly(true, true, false, true);
  }

  @Test
  void aLoopOfJumpsNeverEndsAndAReturnDoes() {
    assertThat(states(parse(litmus("", "L: nop; b L", "locations [0:r1]")))).isEmpty();
    assertThat(states(parse(litmus("", "li r1,1; blr; li r1,2", "locations [0:r1]"))))
        .containsExactly("0:r1=1");
  }
}
