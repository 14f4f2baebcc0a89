package org.powercheck.syntax.asm.debug;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The entries of the file that was compiled, from DWARF 2 to 5. Reading stops at anything unknown,
 * and keeps what came before.
 */
final class Unit {
  private static final int FORM_ADDRESS = 0x01;
  private static final int FORM_IMPLICIT = 0x21;
  private static final int FORM_RANGE_INDEX = 0x23;
  private static final int FORM_STRING_INDEX_1 = 0x25;
  private static final int FORM_ADDRESS_INDEX_1 = 0x29;

  /** Attributes a unit may have in all, since one that is implicit takes up no text. */
  private static final int MOST_ATTRIBUTES = 4_000_000;

  private record Attribute(int name, int form, long constant) {}

  private record Abbreviation(int tag, boolean hasChildren, List<Attribute> attributes) {}

  final Sections sections;
  private final Map<Long, Entry> byOffset = new LinkedHashMap<>();
  private final Entry root;
  private final long version;

  /** What needs entries or base offsets that may come later in the text. */
  private final List<Runnable> deferred = new ArrayList<>();

  Unit(Sections sections) {
    this.sections = sections;
    Cursor info = sections.open("info", 4);
    version = info.fixed(2);
    info.fixed(version >= 5 ? 2 : 0);
    Map<Long, Abbreviation> abbreviations = abbreviations(sections.open("abbrev", info.fixed(4)));
    info.fixed(version >= 5 ? 0 : 1);
    readEntries(info, abbreviations);
    root = byOffset.values().stream().findFirst().orElse(new Entry(0));
    deferred.forEach(Runnable::run);
  }

  /** Returns the entry of the file itself, whose children are what the file declares. */
  Entry root() {
    return root;
  }

  /** Returns all entries, in the order of the text. */
  Iterable<Entry> entries() {
    return byOffset.values();
  }

  /** Returns the function that has a line of assembly, and the inlined calls inside it that do. */
  List<Entry> scopesAt(long line) {
    List<Entry> scopes = new ArrayList<>();
    Deque<Entry> pending = new ArrayDeque<>(root.children);
    while (!pending.isEmpty()) {
      Entry entry = pending.remove();
      if (entry.tag == Dwarf.TAG_BLOCK) {
        pending.addAll(entry.children);
      } else if (entry.covers(line)
          && (entry.tag == Dwarf.TAG_FUNCTION || entry.tag == Dwarf.TAG_INLINED_CALL)) {
        scopes.add(entry);
        pending = new ArrayDeque<>(entry.children);
      }
    }
    return scopes;
  }

  /** Returns an address from the table that DWARF 5 keeps them in. */
  long address(long index) {
    return sections.open("addr", root.number(Dwarf.ADDRESS_BASE, 0) + 8 * index).fixed(8);
  }

  private static Map<Long, Abbreviation> abbreviations(Cursor in) {
    Map<Long, Abbreviation> table = new HashMap<>();
    for (long code = in.unsigned(); code != 0; code = in.unsigned()) {
      int tag = (int) in.unsigned();
      boolean hasChildren = in.next() != 0;
      List<Attribute> attributes = new ArrayList<>();
      for (long name = in.unsigned(), form = in.unsigned();
          name != 0;
          name = in.unsigned(), form = in.unsigned()) {
        attributes.add(
            new Attribute((int) name, (int) form, form == FORM_IMPLICIT ? in.signed() : 0));
      }
      table.put(code, new Abbreviation(tag, hasChildren, attributes));
    }
    return table;
  }

  private void readEntries(Cursor in, Map<Long, Abbreviation> abbreviations) {
    Deque<Entry> parents = new ArrayDeque<>();
    int attributes = 0;
    do {
      long offset = in.position();
      long code = in.unsigned();
      Abbreviation abbreviation = abbreviations.get(code);
      if (code == 0) {
        parents.poll();
        continue;
      }
      if (abbreviation == null) {
        return;
      }
      Entry entry = new Entry(abbreviation.tag());
      for (Attribute attribute : abbreviation.attributes()) {
        if (++attributes > MOST_ATTRIBUTES || !read(in, attribute, entry)) {
          return;
        }
      }
      deferred.add(() -> addRanges(entry, abbreviation));
      byOffset.put(offset, entry);
      if (!parents.isEmpty()) {
        parents.element().children.add(entry);
      }
      if (abbreviation.hasChildren()) {
        parents.push(entry);
      }
    } while (!parents.isEmpty());
  }

  /** Reads an attribute's value, and returns whether its form is known. */
  private boolean read(Cursor in, Attribute attribute, Entry entry) {
    int name = attribute.name();
    int form = attribute.form();
    switch (form) {
      case FORM_ADDRESS, 0x07, 0x20 -> entry.numbers.put(name, in.fixed(8));
      case 0x05 -> entry.numbers.put(name, in.fixed(2));
      case 0x06, 0x17 -> entry.numbers.put(name, in.fixed(4));
      case 0x0b, 0x0c -> entry.numbers.put(name, in.fixed(1));
      case 0x0d -> entry.numbers.put(name, in.signed());
      case 0x0f, 0x22, FORM_RANGE_INDEX -> entry.numbers.put(name, in.unsigned());
      case 0x19, FORM_IMPLICIT -> entry.numbers.put(name, attribute.constant());
      case 0x03 -> entry.blocks.put(name, in.block(in.fixed(2)));
      case 0x04 -> entry.blocks.put(name, in.block(in.fixed(4)));
      case 0x0a -> entry.blocks.put(name, in.block(in.fixed(1)));
      case 0x09, 0x18 -> entry.blocks.put(name, in.block(in.unsigned()));
      case 0x1e -> entry.blocks.put(name, in.block(16));
      case 0x08 -> entry.strings.put(name, in.string());
      case 0x0e -> entry.strings.put(name, sections.open("str", in.fixed(4)).string());
      case 0x1f -> entry.strings.put(name, sections.open("line_str", in.fixed(4)).string());
      case 0x10 -> refer(entry, name, in.fixed(version == 2 ? 8 : 4));
      case 0x11, 0x12, 0x13, 0x14 -> refer(entry, name, in.fixed(1 << (form - 0x11)));
      case 0x15 -> refer(entry, name, in.unsigned());
      case 0x1a, FORM_STRING_INDEX_1, 0x26, 0x27, 0x28 -> {
        long index = form == 0x1a ? in.unsigned() : in.fixed(form - FORM_STRING_INDEX_1 + 1);
        deferred.add(() -> entry.strings.put(name, string(index)));
      }
      case 0x1b, FORM_ADDRESS_INDEX_1, 0x2a, 0x2b, 0x2c -> {
        long index = form == 0x1b ? in.unsigned() : in.fixed(form - FORM_ADDRESS_INDEX_1 + 1);
        deferred.add(() -> entry.numbers.put(name, address(index)));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void refer(Entry entry, int name, long offset) {
    deferred.add(() -> entry.references.compute(name, (key, old) -> byOffset.get(offset)));
  }

  private String string(long index) {
    long slot = root.number(Dwarf.STRING_OFFSETS_BASE, 0) + 4 * index;
    return sections.open("str", sections.open("str_offsets", slot).fixed(4)).string();
  }

  private void addRanges(Entry entry, Abbreviation abbreviation) {
    for (Attribute attribute : abbreviation.attributes()) {
      long value = entry.number(attribute.name(), 0);
      if (attribute.name() == Dwarf.HIGH_PC) {
        long low = entry.number(Dwarf.LOW_PC, 0);
        entry.ranges.add(
            new Entry.Range(low, attribute.form() == FORM_ADDRESS ? value : low + value));
      } else if (attribute.name() == Dwarf.RANGES && version < 5) {
        addPairs(sections.open("ranges", value), entry.ranges);
      } else if (attribute.name() == Dwarf.RANGES) {
        long base = root.number(Dwarf.RANGE_LISTS_BASE, 0);
        long offset =
            attribute.form() == FORM_RANGE_INDEX
                ? base + sections.open("rnglists", base + 4 * value).fixed(4)
                : value;
        addRangeList(sections.open("rnglists", offset), entry.ranges);
      }
    }
  }

  /** Reads a list of ranges as it was before DWARF 5. */
  private void addPairs(Cursor in, List<Entry.Range> ranges) {
    long base = root.number(Dwarf.LOW_PC, 0);
    for (long start = in.fixed(8), end = in.fixed(8);
        start != 0 || end != 0;
        start = in.fixed(8), end = in.fixed(8)) {
      if (start == -1) {
        base = end;
      } else {
        ranges.add(new Entry.Range(base + start, base + end));
      }
    }
  }

  private void addRangeList(Cursor in, List<Entry.Range> ranges) {
    long base = root.number(Dwarf.LOW_PC, 0);
    for (int kind = in.next(); kind >= 1 && kind <= 7; kind = in.next()) {
      long start = kind <= 3 ? address(in.unsigned()) : kind == 4 ? in.unsigned() : in.fixed(8);
      switch (kind) {
        case 1, 5 -> base = start;
        case 2 -> ranges.add(new Entry.Range(start, address(in.unsigned())));
        case 4 -> ranges.add(new Entry.Range(base + start, base + in.unsigned()));
        case 6 -> ranges.add(new Entry.Range(start, in.fixed(8)));
        default -> ranges.add(new Entry.Range(start, start + in.unsigned()));
      }
    }
  }
}
