package org.powercheck.cli.check;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.power.Evidence;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;

/** A program, its result, and the answers in it to what was asked. */
record Checked(Program program, CheckResult result, List<PropertyAnswer> answers) {
  Optional<PropertyAnswer> answer(Property property) {
    return answers.stream().filter(answer -> answer.property() == property).findFirst();
  }

  boolean is(Property property, Status status) {
    return answer(property).filter(answer -> answer.status() == status).isPresent();
  }

  /**
   * Returns the answer that the headline rests on: a disagreement; else the worst news about
   * assertions or liveness; else whichever of them holds without robustness; else robustness.
   */
  Optional<PropertyAnswer> leading() {
    for (Status status : List.of(Status.DISAGREEMENT, Status.FAIL, Status.UNKNOWN, Status.HOLD)) {
      for (PropertyAnswer answer : answers) {
        boolean leads =
            answer.property() != Property.ROBUSTNESS
                || status == Status.DISAGREEMENT
                || status == Status.HOLD;
        if (answer.status() == status && leads) {
          return Optional.of(answer);
        }
      }
    }
    return answer(Property.ROBUSTNESS);
  }

  /** Returns the replayed runs: failures and hangs first, then the violation of robustness. */
  List<Evidence> evidence() {
    return answers.stream()
        .sorted(Comparator.comparing(answer -> answer.property() == Property.ROBUSTNESS))
        .flatMap(answer -> answer.evidence().stream())
        .toList();
  }

  /** Returns where the assertions stand that no SC run reaches, if assertions were asked about. */
  List<SourceSpan> unreached() {
    Map<String, SourceSpan> spans = new LinkedHashMap<>();
    if (answer(Property.ASSERTIONS).isPresent()) {
      for (Instruction assertion : result.unreached()) {
        spans.putIfAbsent(
            assertion.source().where() + ":" + assertion.source().column(), assertion.source());
      }
    }
    return List.copyOf(spans.values());
  }
}
