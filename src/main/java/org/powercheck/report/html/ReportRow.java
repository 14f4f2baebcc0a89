package org.powercheck.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.powercheck.power.Evidence;
import org.powercheck.report.explain.Explanation;
import org.powercheck.report.explain.Labels;

/**
 * One file in the page's table, and what opens when its name is clicked.
 *
 * @param answer the whole answer in a few words
 * @param exitCode what the file adds to the run's exit code
 * @param tags what the page counts and filters it by, such as {@code robust} or {@code mismatch}
 * @param text the lines that a terminal shows below the answer
 * @param runs the replayed runs that can be stepped through
 */
public record ReportRow(
    String file,
    String name,
    String answer,
    int exitCode,
    List<String> tags,
    int threads,
    long millis,
    boolean crossChecked,
    String note,
    List<String> text,
    List<Evidence> runs) {
  /** Whether there is more to see than the row. Whatever raises the exit code can be opened. */
  boolean opens() {
    return exitCode != 0 || !text.isEmpty() || !runs.isEmpty();
  }

  /** Writes the row as an array, in the order in which the page's script names its fields. */
  void write(JsonGenerator json) throws IOException {
    json.writeStartArray();
    json.writeString(Labels.printable(name));
    json.writeString(Labels.printable(answer));
    json.writeNumber(exitCode);
    json.writeString(
        runs.stream().findFirst().flatMap(run -> new Explanation(run).shape()).orElse(""));
    json.writeNumber(threads);
    json.writeNumber(millis);
    json.writeString(crossChecked ? "yes" : "no");
    json.writeString(Labels.printable(file));
    json.writeString(String.join("\n", note.lines().map(Labels::printable).toList()));
    json.writeBoolean(opens());
    json.writeArray(tags.toArray(new String[0]), 0, tags.size());
    json.writeEndArray();
  }
}
