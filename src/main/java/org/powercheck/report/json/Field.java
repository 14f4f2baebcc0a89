package org.powercheck.report.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A value in a JSON document, with the path that names it in messages. */
record Field(String path, JsonNode node) {
  boolean has(String name) {
    return node.hasNonNull(name);
  }

  Field get(String name) throws IOException {
    if (!node.isObject()) {
      throw expected("an object");
    }
    if (!has(name)) {
      throw new IOException(path + " has no \"" + name + "\"");
    }
    return new Field(path + "." + name, node.get(name));
  }

  List<Field> elements() throws IOException {
    if (!node.isArray()) {
      throw expected("an array");
    }
    List<Field> elements = new ArrayList<>();
    for (JsonNode element : node) {
      elements.add(new Field(path + "[" + elements.size() + "]", element));
    }
    return elements;
  }

  String text() throws IOException {
    if (!node.isTextual()) {
      throw expected("a string");
    }
    return node.textValue();
  }

  /** Returns the choice whose label is this string. */
  <T> T oneOf(List<T> choices, Function<T, String> label) throws IOException {
    for (T choice : choices) {
      if (label.apply(choice).equals(node.textValue())) {
        return choice;
      }
    }
    throw expected("one of " + String.join(", ", choices.stream().map(label).toList()));
  }

  /** Returns a 64-bit integer, written as a number or as a string of digits. */
  long longValue() throws IOException {
    try {
      if (node.isTextual()) {
        return Long.parseLong(node.textValue());
      }
      if (node.isNumber()) {
        return node.decimalValue().longValueExact();
      }
      throw expected("an integer");
    } catch (NumberFormatException | ArithmeticException e) {
      throw expected("an integer of at most 64 bits");
    }
  }

  int intValue() throws IOException {
    long value = longValue();
    if (value != (int) value) {
      throw expected("an integer of at most 32 bits");
    }
    return (int) value;
  }

  IOException expected(String what) {
    String found = node.isArray() ? "an array" : node.isObject() ? "an object" : node.toString();
    return new IOException(path + " must be " + what + ", not " + found);
  }
}
