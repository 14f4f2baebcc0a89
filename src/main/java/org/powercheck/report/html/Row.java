package org.powercheck.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.EngineReport;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.report.explain.Explanation;
import org.powercheck.report.explain.Labels;

/** One program in the page's table. */
record Row(
    String file,
    String name,
    String verdict,
    int threads,
    long millis,
    boolean crossChecked,
    String note,
    Optional<Witness> witness) {

  static Row of(String file, Program program, CheckResult result) {
    return new Row(
        file,
        program.name(),
        result.verdict().label(),
        program.threads().size(),
        result.engines().stream().mapToLong(EngineReport::millis).sum(),
        result.crossChecked(),
        result.basis() + assertions(result),
        result.witness());
  }

  static Row error(String file, String name, String message) {
    return new Row(file, name, "error", 0, 0, false, message, Optional.empty());
  }

  private static String assertions(CheckResult result) {
    if (result.assertions() instanceof Assertions.Fail fail) {
      return "; an assertion fails under SC: " + fail.message();
    }
    if (result.assertions() instanceof Assertions.Unknown unknown) {
      return "; assertions undecided: " + unknown.message();
    }
    if (result.assertions() instanceof Assertions.Hold) {
      return "; assertions hold " + (result.holdsOnPower() ? "on Power" : "under SC");
    }
    return "";
  }

  /** Writes the row as an array, in the order in which the page's script names its fields. */
  void write(JsonGenerator json) throws IOException {
    json.writeStartArray();
    json.writeString(Labels.printable(name));
    json.writeString(verdict);
    json.writeString(witness.flatMap(found -> new Explanation(found).shape()).orElse(""));
    json.writeNumber(threads);
    json.writeNumber(millis);
    json.writeString(crossChecked ? "yes" : "no");
    json.writeString(Labels.printable(file));
    json.writeString(String.join("\n", note.lines().map(Labels::printable).toList()));
    json.writeBoolean(witness.isPresent());
    json.writeEndArray();
  }
}
