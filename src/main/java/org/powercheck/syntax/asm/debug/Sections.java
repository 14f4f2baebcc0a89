package org.powercheck.syntax.asm.debug;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The bytes of the DWARF sections, as an assembler would make them. */
final class Sections {
  /** A symbol of the program stands for its number, shifted by this much. */
  private static final int SYMBOL_SHIFT = 32;

  private final Map<String, Long> values = new HashMap<>();
  private final List<String> symbols = new ArrayList<>();
  private final Map<String, byte[]> bytes = new HashMap<>();
  private final Listing listing;

  Sections(Listing listing) {
    this.listing = listing;
    // The first pass finds the labels that the second needs.
    for (int pass = 0; pass < 2; pass++) {
      listing.sections.forEach((name, data) -> bytes.put(name, assemble(data)));
    }
  }

  /** Starts to read a section, which is empty if the text has none of that name. */
  Cursor open(String name, long offset) {
    return new Cursor(bytes.getOrDefault(".debug_" + name, new byte[0]), offset);
  }

  /** Returns the symbol from which an address of data was made. */
  Optional<String> symbolOf(long address) {
    long number = address >> SYMBOL_SHIFT;
    return number >= 1 && number <= symbols.size()
        ? Optional.of(symbols.get((int) number - 1))
        : Optional.empty();
  }

  private byte[] assemble(List<Directive> data) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Directive directive : data) {
      switch (directive.name()) {
        case ":" -> values.put(directive.rest(), (long) out.size());
        case ".byte" -> writeFixed(directive, 1, out);
        case ".short", ".2byte" -> writeFixed(directive, 2, out);
        case ".long", ".4byte" -> writeFixed(directive, 4, out);
        case ".quad", ".8byte" -> writeFixed(directive, 8, out);
        case ".uleb128" -> writeLeb(directive, false, out);
        case ".sleb128" -> writeLeb(directive, true, out);
        case ".ascii" -> directive.strings().forEach(out::writeBytes);
        case ".string", ".asciz" -> {
          directive.strings().forEach(out::writeBytes);
          out.write(0);
        }
        default -> {}
      }
    }
    return out.toByteArray();
  }

  private void writeFixed(Directive directive, int size, ByteArrayOutputStream out) {
    for (String operand : directive.operands()) {
      long value = evaluate(operand);
      for (int i = 0; i < size; i++) {
        out.write((int) (value >> (Byte.SIZE * i)));
      }
    }
  }

  private void writeLeb(Directive directive, boolean signed, ByteArrayOutputStream out) {
    for (String operand : directive.operands()) {
      long value = evaluate(operand);
      while (signed ? value < -64 || value > 63 : value >>> 7 != 0) {
        out.write((int) (value | 0x80));
        value = signed ? value >> 7 : value >>> 7;
      }
      out.write((int) (value & 0x7f));
    }
  }

  /** Evaluates sums and differences of numbers and labels. */
  private long evaluate(String expression) {
    long sum = 0;
    int start = 0;
    for (int end = 1; end <= expression.length(); end++) {
      if (end == expression.length() || "+-".indexOf(expression.charAt(end)) >= 0) {
        char sign = expression.charAt(start);
        long term = term(expression.substring(sign == '+' || sign == '-' ? start + 1 : start, end));
        sum += sign == '-' ? -term : term;
        start = end;
      }
    }
    return sum;
  }

  private long term(String text) {
    if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
      return Listing.number(text, 0);
    }
    int suffix = text.indexOf('@');
    String name = suffix < 0 ? text : text.substring(0, suffix);
    if (name.startsWith(".L")) {
      return values.getOrDefault(name, (long) listing.labels.getOrDefault(name, 0));
    }
    return values.computeIfAbsent(
        name,
        symbol -> {
          symbols.add(symbol);
          return (long) symbols.size() << SYMBOL_SHIFT;
        });
  }
}
