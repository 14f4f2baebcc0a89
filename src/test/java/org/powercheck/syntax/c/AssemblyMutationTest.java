package org.powercheck.syntax.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import net.jqwik.api.statistics.Statistics;
import org.opentest4j.TestAbortedException;
import org.powercheck.program.Barrier;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.program.Variable;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;

/**
 * Damages what the compilers emit. Damaged code must be refused with a cause, or be read and
 * survive an edit of its fences. Damaged debugging records must not change the program at all.
 */
@PropertyDefaults(tries = 150, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
@AddLifecycleHook(AssemblyMutationTest.NeedsCompilers.class)
class AssemblyMutationTest {
  private static final List<String> WORDS =
      List.of(
          ("0~1~2~3~13~31~32~-1~-8~65536~0x7fffffffffffffff~99999999999999999999~(~)~,~;~:~\"~@~#~."
                  + "~$+4~1b~1f~main~counter~@toc@ha~@tprel@l~blr~bctr~bctrl~lwarx~stwcx.~stdu~lbz"
                  + "~.text~.data~.space~.align~.quad~.set~.lcomm~.section~/*~\0~\u00a0~")
              .split("~", -1));

  /** Reading is stopped after so many polls, as a time limit would, but alike on every machine. */
  private static final int MOST_POLLS = 300_000;

  private static final List<String> TEXTS = new ArrayList<>();

  /** Skips the class where the compilers are missing. */
  static final class NeedsCompilers implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      try {
        Toolchain.require("clang");
        Toolchain.require("gcc");
        return SkipResult.doNotSkip();
      } catch (TestAbortedException missing) {
        return SkipResult.skip(missing.getMessage());
      }
    }
  }

  /** A change to the line at a position, which is counted in millionths of a part of the text. */
  record Change(int kind, int line, int other, String word) {
    void apply(List<String> lines) {
      int at = (int) ((long) line * lines.size() / 1_000_000);
      String text = lines.get(at);
      String[] parts = text.split("(?<=[\\s,(])|(?=[\\s,)])", -1);
      switch (kind) {
        case 0 -> lines.set(at, "");
        case 1 -> lines.add(at, lines.get(other % lines.size()));
        case 2 -> lines.set(at, text.substring(0, other % (text.length() + 1)));
        case 3, 4 ->
            lines.set(at, text.replaceFirst("\\b(0x\\w+|\\d+)\\b", Integer.toString(other % 32)));
        default -> {
          parts[other % parts.length] = word;
          lines.set(at, String.join("", parts));
        }
      }
    }
  }

  @BeforeContainer
  static void compile() throws Exception {
    for (String name : List.of("mcs", "refcount", "queue")) {
      Path file = Path.of("litmus/c", name + ".c");
      TEXTS.add(Toolchain.assemblyOf(file, Toolchain.with("clang")));
      TEXTS.add(Toolchain.assemblyOf(file, Toolchain.with("gcc", "-O1", "-gdwarf-4")));
    }
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.integers().between(0, TEXTS.size() - 1).map(TEXTS::get);
  }

  @Provide
  Arbitrary<List<Change>> changes() {
    Arbitrary<Integer> position =
        Arbitraries.integers().between(0, 999_999).withDistribution(RandomDistribution.uniform());
    return Combinators.combine(
            Arbitraries.of(0, 1, 2, 3, 4, 5, 6), position, position, Arbitraries.of(WORDS))
        .as(Change::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(3);
  }

  @Property(seed = "1")
  void damagedCode(@ForAll("texts") String text, @ForAll("changes") List<Change> changes) {
    int records = startOfRecords(text);
    String damaged = changed(text.substring(0, records), changes) + text.substring(records);
    String outcome = "read";
    try {
      nameEverything(Programs.parse("damaged", damaged, limited()));
      FenceEditor editor = Programs.fenceEditor(damaged, limited());
      Map<FencePlace, Optional<Barrier>> syncs =
          editor.places().stream()
              .collect(Collectors.toMap(place -> place, place -> Optional.of(Barrier.SYNC)));
      assertThat(editor.write(Map.of()).text()).isEqualTo(damaged);
      assertThat(editor.write(syncs).spans()).hasSameSizeAs(syncs);
    } catch (SyntaxException | UnsupportedProgramException refusal) {
      assertThat(refusal.getMessage()).isNotBlank().doesNotContain("Exception");
      outcome = "refused";
    } catch (CancellationException late) {
      outcome = "stopped";
    }
    Statistics.label("outcome")
        .collect(outcome)
        .coverage(
            seen -> {
              seen.check("read").percentage(share -> share > 20);
              seen.check("refused").percentage(share -> share > 5);
            });
  }

  @Property(seed = "1", tries = 40)
  void damagedRecords(@ForAll("texts") String text, @ForAll("changes") List<Change> changes)
      throws SyntaxException {
    int records = startOfRecords(text);
    List<Change> toNumbers =
        changes.stream().map(it -> new Change(3, it.line(), it.other(), "")).toList();
    String damaged = text.substring(0, records) + changed(text.substring(records), toNumbers);
    Program program = Programs.parse("damaged", damaged);
    nameEverything(program);
    assertThat(commands(program)).isEqualTo(commands(Programs.parse("whole", text)));
  }

  private static int startOfRecords(String text) {
    return text.indexOf("\t.section\t.debug_");
  }

  private static String changed(String text, List<Change> changes) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    changes.forEach(change -> change.apply(lines));
    return String.join("\n", lines) + "\n";
  }

  private static ReadOptions limited() {
    AtomicLong polls = new AtomicLong();
    return ReadOptions.defaults().withStop(() -> polls.incrementAndGet() > MOST_POLLS);
  }

  private static void nameEverything(Program program) {
    for (Variable variable : program.memory().variables()) {
      assertThat(variable.nameAt(variable.address() + variable.size() - 1)).isNotNull();
    }
  }

  private static List<?> commands(Program program) {
    return program.threads().stream()
        .map(ThreadAutomaton::instructions)
        .map(all -> all.stream().map(Instruction::command).toList())
        .toList();
  }
}
