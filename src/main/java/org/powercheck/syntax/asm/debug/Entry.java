package org.powercheck.syntax.asm.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One of DWARF's entries: a function, an inlined call, a variable, a type or a member. */
final class Entry {
  final int tag;
  final List<Entry> children = new ArrayList<>();
  final Map<Integer, Long> numbers = new HashMap<>();
  final Map<Integer, String> strings = new HashMap<>();
  final Map<Integer, byte[]> blocks = new HashMap<>();
  final Map<Integer, Entry> references = new HashMap<>();

  /** The code that belongs to the entry. */
  final List<Range> ranges = new ArrayList<>();

  /** The lines of assembly from {@code start} up to, but not including, {@code end}. */
  record Range(long start, long end) {}

  Entry(int tag) {
    this.tag = tag;
  }

  long number(int attribute, long otherwise) {
    return numbers.getOrDefault(attribute, otherwise);
  }

  boolean covers(long line) {
    for (Range range : ranges) {
      if (line >= range.start() && line < range.end()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the name, which is empty if there is none. */
  String name() {
    return declaration().strings.getOrDefault(Dwarf.NAME, "");
  }

  Optional<Entry> type() {
    return Optional.ofNullable(
        references.getOrDefault(Dwarf.TYPE, declaration().references.get(Dwarf.TYPE)));
  }

  /** Returns the entry that describes what this one is a copy or the definition of. */
  private Entry declaration() {
    Entry entry = this;
    for (int depth = 0; depth < Dwarf.DEEPEST && !entry.strings.containsKey(Dwarf.NAME); depth++) {
      Entry earlier =
          entry.references.getOrDefault(
              Dwarf.ABSTRACT_ORIGIN, entry.references.get(Dwarf.SPECIFICATION));
      if (earlier == null) {
        break;
      }
      entry = earlier;
    }
    return entry;
  }
}
