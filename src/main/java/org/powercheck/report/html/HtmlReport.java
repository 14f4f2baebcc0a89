package org.powercheck.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects results and writes them as one page. Only the latest batch of rows is in memory; the
 * others wait in a temporary file, which goes when the report is closed or the process ends. The
 * methods may be called from any thread.
 */
public final class HtmlReport implements AutoCloseable {
  private static final String DATA = "@DATA@";

  private @Nullable RowBatch batch;
  private @Nullable SeekableByteChannel spool;

  /** Starts an empty report. */
  public HtmlReport() {}

  /**
   * Adds a row.
   *
   * @throws UncheckedIOException if the temporary file cannot be written
   */
  public synchronized void add(ReportRow row) {
    try {
      if (batch != null && batch.isFull()) {
        spill(batch.finish());
        batch = null;
      }
      if (batch == null) {
        batch = new RowBatch();
      }
      batch.add(row);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot keep the report's rows in a temporary file", e);
    }
  }

  private void spill(String html) throws IOException {
    if (spool == null) {
      spool =
          Files.newByteChannel(
              Files.createTempFile("powercheck-report", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    ByteBuffer bytes = UTF_8.encode(html);
    while (bytes.hasRemaining()) {
      spool.write(bytes);
    }
  }

  /** Writes the page, which declares itself to be UTF-8, and closes the report. */
  public synchronized void write(Writer out) throws IOException {
    String style = resource("report.css");
    String script = resource("report.js");
    String page =
        resource("report.html")
            .replace("@STYLE_HASH@", hash(style))
            .replace("@SCRIPT_HASH@", hash(script))
            .replace("@STYLE@", style)
            .replace("@SCRIPT@", script);
    int data = page.indexOf(DATA);
    out.write(page, 0, data);
    if (spool != null) {
      Channels.newReader(spool.position(0), UTF_8).transferTo(out);
    }
    if (batch != null) {
      out.write(batch.finish());
    }
    out.write(page.substring(data + DATA.length()));
    out.flush();
    close();
  }

  /** Forgets all rows and removes the temporary file. */
  @Override
  public synchronized void close() throws IOException {
    batch = null;
    if (spool != null) {
      spool.close();
      spool = null;
    }
  }

  /** Browsers hash a script after they have turned its line ends into line feeds. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  /** Returns the name under which the page's content security policy admits a script or style. */
  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
