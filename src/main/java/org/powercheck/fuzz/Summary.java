package org.powercheck.fuzz;

import com.carrotsearch.hppc.LongHashSet;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.powercheck.check.Property;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.Goal;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Conflict;
import org.powercheck.fuzz.oracle.Oracles;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.trial.Invariant;
import org.powercheck.fuzz.trial.Trial;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;

/** What a run covered and found. It does not depend on the number of jobs. */
public final class Summary {
  /** The rows of the table of programs. */
  private static final Map<String, Predicate<Trial>> MIX = mix();

  /** The rows of the table of what became of assertions and of liveness. */
  private static final Map<String, Predicate<Trial>> OUTCOMES = outcomes();

  private final long seed;
  private final long first;
  private final int count;
  private final Set<Property> properties;
  private final LongHashSet distinct = new LongHashSet();

  /** By row of the two tables above, how many programs of each goal are of that sort. */
  private final Map<String, Map<Goal, Integer>> bySort = new HashMap<>();

  private final Map<Goal, Map<String, Map<AnswerKind, Integer>>> byOracle =
      new EnumMap<>(Goal.class);
  private final Map<Invariant, Map<AnswerKind, Integer>> byInvariant =
      new EnumMap<>(Invariant.class);
  private final SortedMap<Long, Integer> leastDegrees = new TreeMap<>();
  private int disagreements;
  private int givenUp;
  private int crossChecked;
  private int limited;

  Summary(long seed, long first, int count, Set<Property> properties) {
    this.seed = seed;
    this.first = first;
    this.count = count;
    this.properties = properties;
  }

  private static Map<String, Predicate<Trial>> outcomes() {
    Map<String, Predicate<Trial>> rows = new LinkedHashMap<>();
    Predicate<Trial> holds = trial -> trial.comparison().holds().equals(Optional.of(true));
    Predicate<Trial> fails = trial -> trial.comparison().holds().equals(Optional.of(false));
    Predicate<Trial> underSc = trial -> says(trial, Oracles.SC, AnswerKind.VIOLATED);
    Predicate<Trial> explicit = trial -> says(trial, Oracles.EXPLICIT, AnswerKind.HOLDS);
    Predicate<Trial> notRobust = holds.and(trial -> !trial.robust());
    rows.put("goes wrong under SC", underSc);
    rows.put("goes wrong only on Power", fails.and(underSc.negate()));
    rows.put("proved, and robust", holds.and(Trial::robust));
    Predicate<Trial> guesses =
        trial ->
            trial
                .comparison()
                .answers()
                .get(0)
                .result()
                .figures()
                .containsKey(ExplicitEngine.GUESSED);
    rows.put(
        "proved, and robust but for idle rounds", notRobust.and(explicit).and(guesses.negate()));
    rows.put("proved by guessing stale values", notRobust.and(explicit).and(guesses));
    rows.put("proved by bounded search alone", notRobust.and(explicit.negate()));
    rows.put("left open", holds.or(fails).negate());
    return rows;
  }

  private static boolean says(Trial trial, String oracle, AnswerKind... kinds) {
    return trial.comparison().answers().stream()
        .anyMatch(it -> it.engine().equals(oracle) && List.of(kinds).contains(AnswerKind.of(it)));
  }

  private static Map<String, Predicate<Trial>> mix() {
    Map<String, Predicate<Trial>> mix = new LinkedHashMap<>();
    mix.put("all", trial -> true);
    mix.put("robust", Trial::robust);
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
                    && jump.register() != RegisterRoles.NONE
                    && jump.label() != Statement.NO_LABEL));
    mix.put(
        "with computed addresses",
        has(s -> s instanceof Statement.Access a && a.address().base() == RegisterRoles.POINTER));
    mix.put("with an assertion", has(s -> s instanceof Statement.Assertion));
    mix.put("with a final condition to keep", trial -> trial.sketch().condition().isPresent());
    mix.put("under `--model paper`", trial -> trial.subject().model() == Model.PAPER);
    for (int size = 2; size <= Sketch.MOST_THREADS; size++) {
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
    Goal goal = trial.subject().goal();
    for (Map<String, Predicate<Trial>> table : List.of(MIX, OUTCOMES)) {
      table.forEach(
          (sort, test) -> {
            if (test.test(trial)) {
              tally(bySort, sort, goal);
            }
          });
    }
    List<Answer> answers = trial.comparison().answers();
    for (Answer answer : answers) {
      AnswerKind kind = AnswerKind.of(answer);
      tally(byOracle.computeIfAbsent(goal, unused -> new TreeMap<>()), answer.engine(), kind);
      if (answer.engine().equals(Oracles.LEAST_DEGREE) && kind == AnswerKind.VIOLATED) {
        leastDegrees.merge(answer.result().figures().getOrDefault("degree", 0L), 1, Integer::sum);
      }
    }
    trial.variants().forEach((invariant, kind) -> tally(byInvariant, invariant, kind));
    limited += answers.stream().anyMatch(it -> AnswerKind.of(it) == AnswerKind.LIMIT) ? 1 : 0;
    crossChecked += answered(trial, Oracles.EXPLICIT) && answered(trial, Oracles.SMT) ? 1 : 0;
    disagreements += trial.conflict().filter(Conflict::disagreement).isPresent() ? 1 : 0;
    givenUp += trial.conflict().filter(conflict -> !conflict.disagreement()).isPresent() ? 1 : 0;
  }

  private static boolean answered(Trial trial, String oracle) {
    return says(trial, oracle, AnswerKind.HOLDS, AnswerKind.VIOLATED, AnswerKind.BOUNDED);
  }

  private static <R, C> void tally(Map<R, Map<C, Integer>> table, R row, C column) {
    table.computeIfAbsent(row, unused -> new HashMap<>()).merge(column, 1, Integer::sum);
  }

  /** Returns the number of programs with contradicting answers, a fault or a broken invariant. */
  public int disagreements() {
    return disagreements;
  }

  /** Returns the summary as a page of Markdown. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("# Fuzzing", ""));
    String from = first == 0 ? "" : " --first " + first;
    String chosen =
        properties.size() == Property.values().length
            ? ""
            : properties.stream()
                .map(Property::label)
                .collect(Collectors.joining(",", " --property ", ""));
    lines.add("    bin/powercheck fuzz --seed " + seed + from + " --count " + count + chosen);
    lines.addAll(List.of("", row("Result", "Programs"), rule(1)));
    lines.add(row("generated", number(count)));
    lines.add(row("different from each other", number(distinct.size())));
    lines.add(row("answered by both the explicit and the SMT engine", number(crossChecked)));
    lines.add(row("on which some oracle reached a limit", number(limited)));
    lines.add(row("on which an engine gave up on robustness", number(givenUp)));
    lines.add(row("**with a disagreement**", "**" + number(disagreements) + "**"));
    lines.addAll(List.of("", "## Mix", ""));
    addSorts(lines, MIX.keySet(), List.of(Goal.values()));
    lines.addAll(List.of("", "## Outcomes", ""));
    addSorts(lines, OUTCOMES.keySet(), List.of(Goal.FAILURE, Goal.HANG));
    byOracle.forEach(
        (goal, table) -> {
          lines.addAll(List.of("", "## Answers about " + nameOf(goal), ""));
          addTable(lines, "Oracle", table);
        });
    lines.addAll(
        List.of("", "## Invariants", "", "The explicit engine's answers about the variants.", ""));
    Map<String, Map<AnswerKind, Integer>> invariants = new LinkedHashMap<>();
    byInvariant.forEach((invariant, kinds) -> invariants.put(invariant.statement(), kinds));
    addTable(lines, "Invariant", invariants);
    if (!leastDegrees.isEmpty()) {
      String largest =
          "Of the violations of robustness tried within the SMT engine's bound, none needed a degree above "
              + leastDegrees.lastKey();
      lines.addAll(List.of("", "## Degree", "", largest + ".", ""));
      lines.addAll(List.of(row("Least degree", "Programs"), rule(1)));
      leastDegrees.forEach((degree, n) -> lines.add(row(degree.toString(), number(n))));
    }
    return lines;
  }

  private static String nameOf(Goal goal) {
    return switch (goal) {
      case CYCLE -> Property.ROBUSTNESS.label();
      case FAILURE -> Property.ASSERTIONS.label();
      case HANG -> Property.LIVENESS.label();
    };
  }

  private void addSorts(List<String> lines, Set<String> sorts, List<Goal> goals) {
    List<String> heading = new ArrayList<>(List.of("Programs"));
    goals.forEach(goal -> heading.add("For " + nameOf(goal)));
    lines.addAll(List.of(row(heading.toArray(String[]::new)), rule(goals.size())));
    for (String sort : sorts) {
      Map<Goal, Integer> counts = bySort.getOrDefault(sort, Map.of());
      List<String> cells = new ArrayList<>(List.of(sort));
      goals.forEach(goal -> cells.add(number(counts.getOrDefault(goal, 0))));
      lines.add(row(cells.toArray(String[]::new)));
    }
  }

  private static void addTable(
      List<String> lines, String heading, Map<String, Map<AnswerKind, Integer>> table) {
    List<String> cells = new ArrayList<>(List.of(heading));
    List.of(AnswerKind.values()).forEach(kind -> cells.add(kind.label()));
    lines.addAll(List.of(row(cells.toArray(String[]::new)), rule(AnswerKind.values().length)));
    table.forEach(
        (name, kinds) -> {
          List<String> counts = new ArrayList<>(List.of(name));
          List.of(AnswerKind.values())
              .forEach(kind -> counts.add(number(kinds.getOrDefault(kind, 0))));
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
