package org.powercheck.fuzz;

import com.carrotsearch.hppc.LongHashSet;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.powercheck.fuzz.Answer.Kind;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;

/** What a run covered and found. It does not depend on the number of jobs. */
public final class Summary {
  /** The rows of the table of programs. */
  private static final Map<String, Predicate<Trial>> MIX = mix();

  /** Programs of one sort, and how many of them are robust. */
  private static final class Share {
    int programs;
    int robust;
  }

  private final long seed;
  private final long first;
  private final int count;
  private final LongHashSet distinct = new LongHashSet();
  private final Map<String, Share> shares = new LinkedHashMap<>();
  private final Map<String, Map<Kind, Integer>> byOracle = new TreeMap<>();
  private final Map<Property, Map<Kind, Integer>> byProperty = new EnumMap<>(Property.class);
  private final SortedMap<Long, Integer> leastDegrees = new TreeMap<>();
  private int disagreements;
  private int givenUp;
  private int crossChecked;
  private int limited;

  Summary(long seed, long first, int count) {
    this.seed = seed;
    this.first = first;
    this.count = count;
    MIX.keySet().forEach(sort -> shares.put(sort, new Share()));
  }

  private static Map<String, Predicate<Trial>> mix() {
    Map<String, Predicate<Trial>> mix = new LinkedHashMap<>();
    mix.put("all", trial -> true);
    mix.put("looping", trial -> trial.subject().loops());
    mix.put("with atomics", trial -> trial.subject().hasAtomics());
    mix.put("looping, with atomics", t -> t.subject().loops() && t.subject().hasAtomics());
    for (Barrier barrier : Barrier.values()) {
      mix.put("with `" + barrier.mnemonic() + "`", has(new Statement.Fence(barrier)::equals));
    }
    mix.put("without barriers", trial -> !trial.subject().hasBarriers());
    mix.put(
        "with values that steer control",
        has(
            s ->
                s instanceof Statement.Jump jump
                    && jump.register() != Registers.NONE
                    && jump.label() != Statement.NO_LABEL));
    mix.put(
        "with computed addresses",
        has(s -> s instanceof Statement.Access a && a.address().base() == Registers.POINTER));
    mix.put("under `--model paper`", trial -> trial.subject().model() == Model.PAPER);
    for (int size = 2; size <= Shapes.MOST_THREADS; size++) {
      int threads = size;
      mix.put("with " + threads + " threads", trial -> trial.subject().threads() == threads);
    }
    return mix;
  }

  private static Predicate<Trial> has(Predicate<Statement> test) {
    return trial -> !trial.sketch().find(test).isEmpty();
  }

  void add(Trial trial) {
    String text = trial.subject().program().source();
    distinct.add(Hashing.farmHashFingerprint64().hashUnencodedChars(text).asLong());
    boolean robust = trial.comparison().robust().orElse(false);
    shares.forEach(
        (sort, share) -> {
          if (MIX.getOrDefault(sort, unused -> false).test(trial)) {
            share.programs++;
            share.robust += robust ? 1 : 0;
          }
        });
    List<Answer> answers = trial.comparison().answers();
    for (Answer answer : answers) {
      tally(byOracle, answer.oracle(), answer.kind());
      if (answer.oracle().equals(Panel.LEAST_DEGREE) && answer.kind() == Kind.NOT_ROBUST) {
        leastDegrees.merge(answer.figures().getOrDefault("degree", 0L), 1, Integer::sum);
      }
    }
    trial.variants().forEach((property, kind) -> tally(byProperty, property, kind));
    limited += answers.stream().anyMatch(answer -> answer.kind() == Kind.LIMIT) ? 1 : 0;
    crossChecked += answered(answers, Panel.EXPLICIT) && answered(answers, Panel.SMT) ? 1 : 0;
    disagreements += trial.conflict().filter(Conflict::disagreement).isPresent() ? 1 : 0;
    givenUp += trial.conflict().filter(conflict -> !conflict.disagreement()).isPresent() ? 1 : 0;
  }

  private static boolean answered(List<Answer> answers, String oracle) {
    List<Kind> kinds = List.of(Kind.ROBUST, Kind.NOT_ROBUST, Kind.BOUNDED);
    return answers.stream().anyMatch(a -> a.oracle().equals(oracle) && kinds.contains(a.kind()));
  }

  private static <K> void tally(Map<K, Map<Kind, Integer>> table, K row, Kind kind) {
    table.computeIfAbsent(row, unused -> new EnumMap<>(Kind.class)).merge(kind, 1, Integer::sum);
  }

  /** Returns the number of programs with contradicting answers, a fault or a broken property. */
  public int disagreements() {
    return disagreements;
  }

  /** Returns the summary as a page of Markdown. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("# Fuzzing", ""));
    String from = first == 0 ? "" : " --first " + first;
    lines.add("    bin/powercheck fuzz --seed " + seed + from + " --count " + count);
    lines.addAll(List.of("", row("Result", "Programs"), rule(1)));
    lines.add(row("generated", number(count)));
    lines.add(row("different from each other", number(distinct.size())));
    lines.add(row("answered by both the explicit and the SMT engine", number(crossChecked)));
    lines.add(row("on which some oracle reached a limit", number(limited)));
    lines.add(row("on which an engine gave up", number(givenUp)));
    lines.add(row("**with a disagreement**", "**" + number(disagreements) + "**"));
    lines.addAll(List.of("", "## Mix", "", row("Sort", "Programs", "Share", "Robust"), rule(3)));
    shares.forEach(
        (sort, share) -> {
          String percent = Math.round(100.0 * share.programs / count) + "%";
          lines.add(row(sort, number(share.programs), percent, number(share.robust)));
        });
    lines.addAll(List.of("", "## Answers", ""));
    addTable(lines, "Oracle", byOracle);
    lines.addAll(
        List.of("", "## Properties", "", "The explicit engine's answers about the variants.", ""));
    Map<String, Map<Kind, Integer>> properties = new LinkedHashMap<>();
    byProperty.forEach((property, kinds) -> properties.put(property.statement, kinds));
    addTable(lines, "Property", properties);
    if (!leastDegrees.isEmpty()) {
      String largest =
          "Of the violations within the SMT engine's bound, none needed a degree above "
              + leastDegrees.lastKey();
      lines.addAll(List.of("", "## Degree", "", largest + ".", ""));
      lines.addAll(List.of(row("Least degree", "Programs"), rule(1)));
      leastDegrees.forEach((degree, n) -> lines.add(row(degree.toString(), number(n))));
    }
    return lines;
  }

  private static void addTable(
      List<String> lines, String heading, Map<String, Map<Kind, Integer>> table) {
    List<String> cells = new ArrayList<>(List.of(heading));
    List.of(Kind.values()).forEach(kind -> cells.add(kind.label));
    lines.addAll(List.of(row(cells.toArray(String[]::new)), rule(Kind.values().length)));
    table.forEach(
        (name, kinds) -> {
          List<String> counts = new ArrayList<>(List.of(name));
          List.of(Kind.values()).forEach(kind -> counts.add(number(kinds.getOrDefault(kind, 0))));
          lines.add(row(counts.toArray(String[]::new)));
        });
  }

  private static String row(String... cells) {
    StringJoiner row = new StringJoiner(" | ", "| ", " |");
    List.of(cells).forEach(row::add);
    return row.toString();
  }

  private static String rule(int numbers) {
    return "|---|" + "--:|".repeat(numbers);
  }

  private static String number(int value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
