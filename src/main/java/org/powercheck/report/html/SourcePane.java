package org.powercheck.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.program.SourceSpan;
import org.powercheck.report.explain.Labels;

/**
 * The lines that the page shows beside a run. For C these are the lines that the run passes, from
 * whichever file; otherwise they are the program's whole text.
 */
final class SourcePane {
  private final Evidence run;

  /** For C, the row of each place, from 1. */
  private final Map<String, Integer> rows = new LinkedHashMap<>();

  private final List<String> texts = new ArrayList<>();

  SourcePane(Evidence run) {
    this.run = run;
    List<SourceSpan> spans =
        run.trace().threads().stream()
            .flatMap(List::stream)
            .map(node -> node.instruction().source())
            .toList();
    if (spans.stream().anyMatch(span -> span.origin().isPresent())) {
      for (SourceSpan span :
          spans.stream()
              .sorted(
                  Comparator.<SourceSpan, String>comparing(each -> each.file().orElse(""))
                      .thenComparingInt(SourceSpan::line))
              .toList()) {
        if (rows.putIfAbsent(span.where(), rows.size() + 1) == null) {
          texts.add(" ".repeat(Math.max(0, span.column() - 1)) + span.text());
        }
      }
    }
  }

  /** Writes the text, and the label of each row if that is not its number. */
  void write(JsonGenerator json) throws IOException {
    json.writeStringField(
        "source", rows.isEmpty() ? run.program().source() : String.join("\n", texts));
    json.writeArrayFieldStart("places");
    for (String place : rows.keySet()) {
      json.writeString(Labels.printable(place));
    }
    json.writeEndArray();
  }

  /** Writes where an executed instruction stands in the pane. */
  void locate(JsonGenerator json, Node node) throws IOException {
    SourceSpan span = node.instruction().source();
    json.writeNumberField("line", rows.getOrDefault(span.where(), span.line()));
    json.writeNumberField("column", span.column());
    json.writeStringField("text", span.text());
  }
}
