package org.powercheck.syntax.asm.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.program.SourceSpan;

/** The lines of C that each line of assembly was compiled from. */
final class SourceLines {
  /** How many directives are gone back over when the compiler gives an instruction no line. */
  private static final int LOOK_BACK = 8;

  /** A line of a C file. */
  record Line(SourceFile file, int number) {
    String text() {
      return file.line(number);
    }
  }

  private final Listing listing;
  private final Unit unit;
  private final Map<Long, SourceFile> files = new HashMap<>();
  private final Map<Integer, List<Line>> inlined = new HashMap<>();
  private final SourceFile compiled;

  SourceLines(Listing listing, Unit unit) {
    this.listing = listing;
    this.unit = unit;
    String folder = unit.root().strings.getOrDefault(Dwarf.COMPILATION_FOLDER, "");
    listing.files.forEach(
        (number, directive) -> {
          List<String> parts = directive.texts();
          if (!parts.isEmpty()) {
            String last = parts.get(parts.size() - 1);
            boolean whole = parts.size() == 1 || parts.get(0).isEmpty() || last.startsWith("/");
            files.put(number, new SourceFile(whole ? last : parts.get(0) + "/" + last, folder));
          }
        });
    compiled = new SourceFile(unit.root().name(), folder);
  }

  /** Returns the lines that are running at an instruction, the innermost first. */
  List<Line> stack(SourceSpan instruction, List<SourceSpan> calls) {
    List<Line> stack = new ArrayList<>(inlinedAt(instruction));
    for (int i = calls.size() - 1; i >= 0; i--) {
      if (!calls.get(i).written().equals(instruction.written())) {
        stack.addAll(inlinedAt(calls.get(i)));
      }
    }
    return stack;
  }

  /** Returns the span of the innermost line that is not a library's. */
  SourceSpan locate(SourceSpan instruction, List<SourceSpan> calls) {
    List<Line> stack = stack(instruction, calls);
    if (stack.isEmpty()) {
      return instruction;
    }
    List<Line> own = new ArrayList<>();
    for (Line line : stack) {
      if (!line.file().isLibraryOf(compiled)) {
        own.add(line);
      }
      if (line.file().isSameAs(compiled)) {
        break;
      }
    }
    Line shown = own.isEmpty() ? stack.get(stack.size() - 1) : own.get(0);
    List<String> callers =
        own.stream().skip(1).map(line -> line.file().name() + ":" + line.number()).toList();
    String text = shown.text();
    return new SourceSpan(
        shown.number(),
        text.isBlank() ? 1 : text.length() - text.stripLeading().length() + 1,
        text.isBlank() ? instruction.written().text() : text.strip(),
        Optional.of(new SourceSpan.Origin(shown.file().path(), callers, instruction.written())));
  }

  private List<Line> inlinedAt(SourceSpan instruction) {
    return inlined.computeIfAbsent(instruction.written().line(), this::inlinedAt);
  }

  private List<Line> inlinedAt(int assemblyLine) {
    int at = assemblyLine;
    for (int step = 0; step < LOOK_BACK; step++) {
      Map.Entry<Integer, Directive> location = listing.locations.floorEntry(at);
      if (location == null) {
        break;
      }
      List<Line> lines = new ArrayList<>();
      List<String> words = location.getValue().words();
      if (words.size() > 1) {
        add(Listing.number(words.get(0), -1), Listing.number(words.get(1), 0), lines);
      }
      List<Entry> scopes = unit.scopesAt(at);
      for (int i = scopes.size() - 1; i > 0; i--) {
        Entry call = scopes.get(i);
        add(call.number(Dwarf.CALL_FILE, -1), call.number(Dwarf.CALL_LINE, 0), lines);
      }
      if (!lines.isEmpty()) {
        return lines;
      }
      at = location.getKey() - 1;
    }
    return List.of();
  }

  private void add(long fileNumber, long line, List<Line> lines) {
    SourceFile file = files.get(fileNumber);
    if (file != null && line > 0 && line <= Integer.MAX_VALUE) {
      lines.add(new Line(file, (int) line));
    }
  }
}
