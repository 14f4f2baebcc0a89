package org.powercheck.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes JSON objects on one line, in ASCII, so that no locale or terminal can change them. */
public final class Json {
  /** The largest integer that readers which hold numbers as doubles keep exact. */
  private static final long LARGEST_EXACT = (1L << 53) - 1;

  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** Writes the fields of an object. */
  @FunctionalInterface
  public interface Fields {
    /** Writes them into an object that is open. */
    void writeTo(JsonGenerator json) throws IOException;
  }

  private Json() {}

  /** Returns an object as one line, with its line end. */
  public static String line(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.append('\n').toString();
  }

  /** Writes a field whose value is an object. */
  public static void writeObject(JsonGenerator json, String name, Fields fields)
      throws IOException {
    json.writeObjectFieldStart(name);
    fields.writeTo(json);
    json.writeEndObject();
  }

  /** Writes a 64-bit field: a number, or its digits as a string where a double would round it. */
  public static void writeLong(JsonGenerator json, String name, long value) throws IOException {
    if (value >= -LARGEST_EXACT && value <= LARGEST_EXACT) {
      json.writeNumberField(name, value);
    } else {
      json.writeStringField(name, Long.toString(value));
    }
  }
}
