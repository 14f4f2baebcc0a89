package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.powercheck.check.Checker;
import org.powercheck.cli.io.Terminal;

class NarrowTerminalTest {
  private static final Map<String, String> NARROW = Map.of("TERM", "xterm", "COLUMNS", "40");

  private static Invocation check(boolean onTerminal, String program, String option) {
    return Invocation.with(
        Checker::new,
        Terminal.Abilities.of(onTerminal, onTerminal, NARROW),
        program,
        "check",
        "--engine=explicit",
        option,
        "-");
  }

  @Test
  void textWrapsAtWordsAndLosesNone() {
    String wide = check(false, Samples.MP, "--format=text").out();
    String narrow =
        check(true, Samples.MP, "--format=text").out().replaceAll("\033\\[[0-9;]*m", "");
    assertThat(wide.lines()).anyMatch(line -> line.length() > 80);
    assertThat(narrow.lines()).allMatch(line -> line.length() <= 40);
    assertThat(narrow.split("\\s+")).containsExactly(wide.split("\\s+"));
    assertThat(narrow).as("a row breaks between its columns").contains("--cf--> back to the top");
  }

  @Test
  void dataAndTheLineAboveACaretStayWhole() {
    assertThat(check(true, Samples.MP, "--format=jsonl").out()).hasLineCount(1);
    String wide = Samples.MISSPELLED.replace("| lwq2", "|" + " ".repeat(40) + "lwq2");
    List<String> lines = check(true, wide, "--format=text").err().lines().toList();
    assertThat(lines.get(lines.size() - 2).indexOf("lwq2"))
        .isEqualTo(lines.get(lines.size() - 1).indexOf('^'))
        .isGreaterThan(40);
  }

  @Test
  void aLongPathIsNotBroken() {
    String path = "no/such/folder/".repeat(5) + "a.litmus";
    Invocation run =
        Invocation.with(Checker::new, Terminal.Abilities.of(true, true, NARROW), "", "check", path);
    assertThat(run.err()).contains(path + ":\n  no such file");
  }
}
