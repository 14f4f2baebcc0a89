package org.powercheck.cli.outcomes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.result.ResultView;
import org.powercheck.cli.result.Words;
import org.powercheck.cli.run.Attempt;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.outcomes.State;
import org.powercheck.program.Compilation;

/** What {@code outcomes} has to say about one file. */
record OutcomesView(Attempt<ProgramOutcomes> attempt) implements ResultView {
  static final List<String> COLUMNS =
      List.of("observation", "validated", "exact", "states", "beyondSc", "basis");

  @Override
  public String headline() {
    return attempt.fold(
        found -> found.program().question().isClaim() ? found.observation() : "no condition",
        Failure::label);
  }

  @Override
  public ExitCode code() {
    return attempt.fold(ProgramOutcomes::code, Failure::code);
  }

  @Override
  public String reason() {
    return attempt.fold(OutcomesView::summary, Failure::message);
  }

  private static String summary(ProgramOutcomes found) {
    OutcomeResult result = found.result();
    if (!found.listed()) {
      return found.reason();
    }
    String beyond = found.beyondSc() > 0 ? ", " + found.beyondSc() + " beyond SC" : "";
    return Words.count(result.states().size(), "state") + beyond + "; " + found.reason();
  }

  @Override
  public List<String> details() {
    return attempt.result().map(OutcomesView::details).orElse(List.of());
  }

  private static List<String> details(ProgramOutcomes found) {
    OutcomeResult result = found.result();
    List<String> lines = new ArrayList<>();
    if (result.question().isClaim()
        && (result.observation().isPresent() || found.isSettledByAState())) {
      String verb = result.isValidated() ? " holds" : " does not hold";
      boolean bounded = result.coverage() == Coverage.UP_TO_BOUND && !found.isSettledByAState();
      lines.add(found.spelling().condition() + verb + (bounded ? " " + result.basis() : ""));
    }
    if (found.program().hasAssertions()) {
      lines.add(
          "The program's assertions are not examined here, and may fail; 'powercheck check' decides them.");
    }
    if (!found.listed() || result.question().shown().isEmpty()) {
      return lines;
    }
    boolean conditional = !result.question().condition().observables().isEmpty();
    for (State state : result.states()) {
      String note =
          switch (state.underSc()) {
            case POSSIBLE -> "";
            case IMPOSSIBLE -> "  (beyond SC)";
            case UNKNOWN -> "  (perhaps beyond SC)";
          };
      lines.add(
          (conditional && state.satisfies() ? "* " : "  ") + found.spelling().of(state) + note);
    }
    return lines;
  }

  @Override
  public List<String> notices() {
    return attempt.result().map(found -> found.result().notices()).orElse(List.of());
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    if (attempt instanceof Attempt.Done<ProgramOutcomes> done) {
      new OutcomesJson(done.value()).writeTo(json);
    } else {
      json.writeStringField("message", reason());
    }
  }

  @Override
  public List<String> cells() {
    return attempt.fold(
        OutcomesView::cells,
        failure -> List.of(failure.label(), "", "", "", "", failure.message()));
  }

  private static List<String> cells(ProgramOutcomes found) {
    OutcomeResult result = found.result();
    return List.of(
        found.observation(),
        result.observation().isPresent() ? Boolean.toString(result.isValidated()) : "",
        Boolean.toString(result.coverage() == Coverage.EXACT),
        found.listed() ? Integer.toString(result.states().size()) : "",
        found.listed() ? Long.toString(found.beyondSc()) : "",
        found.reason());
  }

  @Override
  public Optional<Compilation> compilation() {
    return attempt.result().flatMap(found -> found.program().compilation());
  }
}
