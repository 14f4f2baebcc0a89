package org.powercheck.syntax.asm.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The debugging directives of an assembly text, sorted by kind. The address of code is taken to be
 * its line in the text, which is all that the records need: they only compare addresses.
 */
final class Listing {
  /** By name, the labels (directives that are named {@code :}) and data of each DWARF section. */
  final Map<String, List<Directive>> sections = new HashMap<>();

  /** The line of each label outside the DWARF sections. */
  final Map<String, Integer> labels = new HashMap<>();

  /** The numbered {@code .file} directives. */
  final Map<Long, Directive> files = new HashMap<>();

  /** By line, the {@code .loc} directives. */
  final NavigableMap<Integer, Directive> locations = new TreeMap<>();

  /** By line, the size of the frame that an instruction makes. */
  final NavigableMap<Integer, Long> frames = new TreeMap<>();

  private String section = "";

  Listing(String text) {
    int line = 0;
    for (String statement : text.lines().toList()) {
      line++;
      Directive directive = Directive.of(statement.strip());
      while (directive.name().endsWith(":")) {
        label(directive.name().substring(0, directive.name().length() - 1), line);
        directive = Directive.of(directive.rest());
      }
      add(directive, line);
    }
  }

  private void label(String name, int line) {
    if (section.isEmpty()) {
      labels.put(name, line);
    } else {
      addData(new Directive(":", name));
    }
  }

  private void add(Directive directive, int line) {
    switch (directive.name()) {
      case ".section" -> {
        String name = directive.operands().get(0).replace("\"", "");
        section = name.startsWith(".debug_") ? name : "";
      }
      case ".text", ".data", ".bss", ".previous" -> section = "";
      case ".file" -> files.put(number(directive.words().get(0), -1), directive);
      case ".loc" -> locations.put(line, directive);
      case "stdu" -> addFrame(directive.operands(), line);
      default -> addData(directive);
    }
  }

  private void addFrame(List<String> operands, int line) {
    String address = operands.get(operands.size() - 1).replace("%", "").replace("r", "");
    if (address.endsWith("(1)")) {
      frames.put(line, -number(address.substring(0, address.length() - 3), 0));
    }
  }

  private void addData(Directive directive) {
    if (!section.isEmpty()) {
      sections.computeIfAbsent(section, name -> new ArrayList<>()).add(directive);
    }
  }

  /** Reads a decimal or hexadecimal number. */
  static long number(String text, long otherwise) {
    try {
      if (text.startsWith("0x")) {
        return Long.parseUnsignedLong(text.substring(2), 16);
      }
      return text.startsWith("-") ? Long.parseLong(text) : Long.parseUnsignedLong(text);
    } catch (NumberFormatException notANumber) {
      return otherwise;
    }
  }
}
