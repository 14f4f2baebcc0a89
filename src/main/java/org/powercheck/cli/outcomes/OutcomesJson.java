package org.powercheck.cli.outcomes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.outcomes.State;
import org.powercheck.program.Observable;
import org.powercheck.report.json.Json;
import org.powercheck.report.json.WitnessJson;

/** The JSON fields of a program's outcomes, which {@code docs/outcomes.md} lists. */
record OutcomesJson(ProgramOutcomes entry) implements Json.Fields {
  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    OutcomeResult result = entry.result();
    json.writeStringField("condition", entry.spelling().condition());
    if (result.observation().isPresent()) {
      json.writeStringField("observation", entry.observation());
      json.writeBooleanField("validated", result.isValidated());
    }
    json.writeBooleanField("exact", result.coverage() == Coverage.EXACT);
    json.writeStringField("basis", result.basis());
    if (result.coverage() != Coverage.EXACT) {
      json.writeStringField("message", entry.reason());
    }
    if (entry.listed()) {
      json.writeArrayFieldStart("states");
      for (State state : result.states()) {
        json.writeStartObject();
        Json.writeObject(json, "values", inner -> writeValues(inner, state));
        json.writeBooleanField("satisfies", state.satisfies());
        if (state.underSc() != State.UnderSc.UNKNOWN) {
          json.writeBooleanField("sc", state.underSc() == State.UnderSc.POSSIBLE);
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void writeValues(JsonGenerator json, State state) throws IOException {
    List<Observable> shown = entry.program().question().shown();
    for (int i = 0; i < shown.size(); i++) {
      WitnessJson.writeValue(json, entry.program(), shown.get(i), state.values().get(i));
    }
  }
}
