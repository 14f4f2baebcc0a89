package org.powercheck.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.powercheck.power.Evidence;
import org.powercheck.power.Witness;
import org.powercheck.report.Witnesses;
import org.powercheck.report.explain.Labels;

/** What the page does with its data is tested in a browser, by {@code .ci/browser}. */
class HtmlReportTest {
  private static String page(HtmlReport report) throws IOException {
    StringWriter page = new StringWriter();
    report.write(page);
    return page.toString();
  }

  private static ReportRow row(String file, String name, String note, Evidence... runs) {
    return new ReportRow(
        file, name, "answer", 1, List.of("error"), 2, 0, false, note, List.of(note), List.of(runs));
  }

  private static List<JsonNode> entries(String page, String type) throws IOException {
    List<JsonNode> entries = new ArrayList<>();
    Matcher block = Pattern.compile("type=\"application/" + type + "\"[^>]*>([^<]*)").matcher(page);
    while (block.find()) {
      byte[] bytes = block.group(1).getBytes(UTF_8);
      if (type.equals("gzip")) {
        bytes =
            new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(bytes)))
                .readAllBytes();
      }
      new ObjectMapper().readTree(bytes).forEach(entries::add);
    }
    return entries;
  }

  @Test
  void keepsEveryRowInOrderAcrossBatches() throws Exception {
    Witness witness = Witnesses.classic("MP");
    HtmlReport report = new HtmlReport();
    for (int row = 0; row < 300; row += 2) {
      report.add(row("\u00e9" + row, "MP", "", witness));
      report.add(row("\u00e9" + (row + 1), "broken", "no such file"));
    }
    String page = page(report);
    List<JsonNode> rows = entries(page, "json");
    List<JsonNode> details = entries(page, "gzip");
    assertThat(rows).hasSize(300).hasSameSizeAs(details);
    for (int row = 0; row < rows.size(); row++) {
      assertThat(rows.get(row).get(7).asText()).isEqualTo("\u00e9" + row);
      assertThat(details.get(row).at("/runs/0/source").asText())
          .isEqualTo(row % 2 == 0 ? witness.program().source() : "");
    }
    assertThat(page.length()).isLessThan(300 * 400);
  }

  @Test
  void hostileTextStaysText() throws Exception {

    HtmlReport report = new HtmlReport();
    report.add(row(Witnesses.HOSTILE, Witnesses.HOSTILE, "", Witnesses.hostile()));
    report.add(row("@SCRIPT@", "<!--", Witnesses.HOSTILE));
    String page = page(report);
    assertThat(page).doesNotContain("<b>", "<!--", "\033").contains("@SCRIPT@");
    assertThat(entries(page, "json").get(0).get(0).asText())
        .isEqualTo(Labels.printable(Witnesses.HOSTILE));
  }

  @Test
  void anEmptyReportIsAWholePageThatLoadsNothing() throws Exception {
    assertThat(page(new HtmlReport()))
        .contains("default-src 'none'", "</html>")
        .doesNotContain("http:", "https:", "@DATA@");
  }
}
