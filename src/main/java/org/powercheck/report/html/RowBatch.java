package org.powercheck.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.util.Base64;
import java.util.zip.GZIPOutputStream;

/**
 * Consecutive rows and their details, as two data blocks of the page. Details are much alike, so
 * they are compressed together, and the page unpacks a batch only when one of them is opened.
 */
final class RowBatch {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int MOST_ROWS = 128;
  private static final int MOST_BYTES = 1 << 18;

  private final StringWriter table = new StringWriter();
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private final JsonGenerator rows;
  private final JsonGenerator details;
  private int size;

  RowBatch() throws IOException {
    rows = JSON.createGenerator(table);
    details = JSON.createGenerator(new OutputStreamWriter(new GZIPOutputStream(packed), UTF_8));
    rows.writeStartArray();
    details.writeStartArray();
  }

  void add(ReportRow row) throws IOException {
    row.write(rows);
    if (row.opens()) {
      RowDetails.write(details, row);
    } else {
      details.writeNull();
    }
    size++;
  }

  boolean isFull() {
    return size >= MOST_ROWS || packed.size() >= MOST_BYTES;
  }

  /** Ends the batch and returns its HTML, in which no text of the user's can start a tag. */
  String finish() throws IOException {
    rows.writeEndArray();
    rows.close();
    details.writeEndArray();
    details.close();
    return "<script type=\"application/json\" class=\"rows\">"
        + table.toString().replace("<", "\\u003c")
        + "</script>\n<script type=\"application/gzip\">"
        + Base64.getEncoder().encodeToString(packed.toByteArray())
        + "</script>\n";
  }
}
