package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.powercheck.check.Assertions;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.result.Words;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.report.explain.RunText;
import org.powercheck.report.explain.WitnessText;

/** A result of {@code check} in words. */
final class CheckText {
  private CheckText() {}

  /** Returns the whole answer in a few words, such as "correct on Power, though not robust". */
  static String headline(Checked checked) {
    if (PropertyAnswer.codeOf(checked.answers()) == ExitCode.FAULT) {
      return Verdict.DISAGREEMENT.label();
    }
    if (checked.answers().isEmpty()) {
      return "no assertions";
    }
    Optional<Status> robustness = checked.answer(Property.ROBUSTNESS).map(PropertyAnswer::status);
    List<PropertyAnswer> others =
        checked.answers().stream()
            .filter(answer -> answer.property() != Property.ROBUSTNESS)
            .toList();
    StringJoiner parts = new StringJoiner("; ");
    if (isCorrect(checked)) {
      parts.add("correct on Power" + robustness.map(CheckText::besideCorrect).orElse(""));
    } else {
      robustness.ifPresent(unused -> parts.add(Words.ofLabel(checked.result().verdict().label())));
      // A failure stands alone. Otherwise what is open comes last, beside the basis that follows.
      boolean fails = PropertyAnswer.codeOf(others) == ExitCode.VIOLATION;
      others.stream()
          .filter(answer -> !fails || answer.status() == Status.FAIL)
          .sorted(Comparator.comparing(PropertyAnswer::status))
          .forEach(answer -> parts.add(phrase(answer, checked)));
    }
    int unreached = checked.unreached().size();
    if (unreached > 0 && PropertyAnswer.codeOf(others) != ExitCode.VIOLATION) {
      parts.add(
          (unreached == 1 ? "an assertion is" : unreached + " assertions are")
              + " never reached"
              + underScUnlessRobust(checked));
    }
    return parts.toString();
  }

  /** Whether there are assertions that hold on Power, and so does liveness if it was asked. */
  private static boolean isCorrect(Checked checked) {
    return checked.is(Property.ASSERTIONS, Status.HOLD)
        && checked
            .answer(Property.LIVENESS)
            .map(answer -> answer.status() == Status.HOLD)
            .orElse(true);
  }

  private static String besideCorrect(Status robustness) {
    return switch (robustness) {
      case HOLD -> ", and robust";
      case FAIL -> ", though not robust";
      case UNKNOWN, DISAGREEMENT -> "; robustness unknown";
    };
  }

  private static String phrase(PropertyAnswer answer, Checked checked) {
    boolean liveness = answer.property() == Property.LIVENESS;
    return switch (answer.status()) {
      case HOLD -> liveness ? "no thread hangs on Power" : "assertions hold on Power";
      case FAIL ->
          liveness
              ? "liveness fails on Power: a thread hangs"
              : "an assertion fails on Power"
                  + (checked.result().assertions() instanceof Assertions.Fail
                      ? " and under SC"
                      : "");
      case UNKNOWN, DISAGREEMENT ->
          answer.property().label()
              + " undecided"
              + (answer.bound() > 0 ? ": no failure up to bound " + answer.bound() : "");
    };
  }

  private static String underScUnlessRobust(Checked checked) {
    return checked.result().verdict() == Verdict.ROBUST ? "" : " under SC";
  }

  /** Returns a few lines on each property, with the runs that show its failure. */
  static List<String> details(Checked checked, boolean verbose) {
    List<String> lines = new ArrayList<>();
    boolean fails =
        checked.is(Property.ASSERTIONS, Status.FAIL) || checked.is(Property.LIVENESS, Status.FAIL);
    boolean showsRun = false;
    List<PropertyAnswer> answers = new ArrayList<>(checked.answers());
    answers.sort(
        (one, other) -> Boolean.compare(isLeading(other, checked), isLeading(one, checked)));
    for (PropertyAnswer answer : answers) {
      statement(answer, checked).ifPresent(lines::add);
      if (verbose || answer.status() == Status.DISAGREEMENT) {
        answer.engines().forEach(engine -> lines.add(engineAnswer(answer.property(), engine)));
      }
      if (answer.property() == Property.ASSERTIONS
          && checked.result().assertions() instanceof Assertions.Fail fail) {
        lines.add("An assertion fails under SC: " + fail.message());
        lines.addAll(RunText.lines(checked.program(), fail.run(), verbose));
        showsRun = true;
      } else if (answer.evidence().isPresent()
          && (verbose || !fails || answer.property() != Property.ROBUSTNESS)) {
        lines.addAll(WitnessText.lines(answer.evidence().get(), verbose));
        showsRun = true;
      }
    }
    for (SourceSpan span : checked.unreached()) {
      lines.add(
          "The assertion at "
              + span.where()
              + " is never reached"
              + underScUnlessRobust(checked)
              + ": "
              + span.text());
    }
    if (isCorrect(checked)
        && checked.answer(Property.LIVENESS).isEmpty()
        && checked.program().threads().stream().anyMatch(ThreadAutomaton::loops)) {
      lines.add("Whether a thread can hang was not asked; --property liveness asks it.");
    }
    if (showsRun) {
      lines.add(WitnessText.LEGEND);
    }
    return lines;
  }

  private static boolean isLeading(PropertyAnswer answer, Checked checked) {
    return checked.leading().orElseThrow().property() == answer.property();
  }

  /** Returns an answer as a sentence, unless the first line says as much. Its basis stands once. */
  private static Optional<String> statement(PropertyAnswer answer, Checked checked) {
    boolean leading = isLeading(answer, checked);
    if (leading && (answer.property() == Property.ROBUSTNESS || answer.status() == Status.FAIL)) {
      return Optional.empty();
    }
    String sentence =
        switch (answer.property()) {
          case ROBUSTNESS ->
              switch (answer.status()) {
                case HOLD -> "The program is robust";
                case FAIL -> "The program is not robust";
                case UNKNOWN -> "Robustness is undecided";
                case DISAGREEMENT -> "The engines disagree about robustness";
              };
          case ASSERTIONS ->
              switch (answer.status()) {
                case HOLD ->
                    checked.unreached().isEmpty()
                        ? "Every assertion holds on Power"
                        : "No assertion fails on Power";
                case FAIL -> "An assertion fails on Power";
                case UNKNOWN ->
                    checked.result().assertions() instanceof Assertions.Hold
                        ? "No assertion fails under SC, but on Power the assertions are undecided"
                        : "The assertions are undecided";
                case DISAGREEMENT -> "The engines disagree about the assertions";
              };
          case LIVENESS ->
              switch (answer.status()) {
                case HOLD -> "Starvation and livelock aside, no thread waits for ever on Power";
                case FAIL -> "A thread can hang on Power";
                case UNKNOWN -> "Whether a thread can hang is undecided";
                case DISAGREEMENT -> "The engines disagree about liveness";
              };
        };
    return Optional.of(sentence + (leading ? "." : " (" + answer.reason() + ")."));
  }

  /** Returns one engine's own answer about a property, with its figures. */
  static String engineAnswer(Property property, EngineReport engine) {
    String word =
        property == Property.ROBUSTNESS
            ? Words.ofLabel(engine.verdict().label())
            : property.label() + " " + PropertyAnswer.statusOf(engine.verdict()).label();
    StringBuilder line = new StringBuilder(engine.name() + ": " + word);
    engine.message().ifPresent(message -> line.append(", ").append(message));
    line.append(" (");
    engine.query().ifPresent(query -> line.append(Words.ofLabel(query)).append(", "));
    engine.figures().forEach((name, value) -> line.append(name + " " + value + ", "));
    return line.append(engine.millis()).append(" ms)").toString();
  }
}
