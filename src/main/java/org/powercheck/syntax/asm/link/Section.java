package org.powercheck.syntax.asm.link;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.syntax.asm.memory.AddressRange;

/** A section of one assembly text, while it is filled and after it has been given an address. */
final class Section {
  /** Keeps objects apart, so that an address just outside one is not inside the next. */
  private static final long GAP = 256;

  /** What a section holds. */
  enum Kind {
    CODE,
    DATA,
    THREAD_LOCAL,
    /** What a running program does not see, such as debugging information. */
    UNLOADED
  }

  /** A place in a section. */
  record Position(Section section, long offset) {
    long address() {
      return section.address + offset;
    }
  }

  final Kind kind;
  long address;
  long alignment = Long.BYTES;

  /** Whether code reaches all of it from one symbol, so that nothing in it may be moved. */
  boolean isAnchored;

  private long size;
  private long objectStart;
  private long objectEnd;
  private final List<AddressRange> objects = new ArrayList<>();

  Section(Kind kind) {
    this.kind = kind;
  }

  long size() {
    return size;
  }

  Position here() {
    return new Position(this, size);
  }

  /** Adds bytes of data, and returns where they start. */
  Position addData(long bytes) {
    Position start = here();
    size += bytes;
    objectEnd = size;
    return start;
  }

  /** Adds an instruction, and returns where it starts. */
  Position addInstruction() {
    Position start = here();
    size += Integer.BYTES;
    endObject();
    return start;
  }

  /** Pads data. Code would be padded with instructions that do nothing, so it is left alone. */
  void align(long bytes) {
    if (kind != Kind.CODE) {
      alignment = Math.max(alignment, bytes);
      size = roundUp(size, bytes);
    }
  }

  /** Starts an object that is separate from the data before it. */
  void startObject() {
    if (!isAnchored && kind != Kind.CODE && objectEnd > objectStart) {
      size += Math.max(GAP, alignment);
      endObject();
    }
  }

  private void endObject() {
    if (objectEnd > objectStart) {
      objects.add(new AddressRange(objectStart, objectEnd));
    }
    objectStart = size;
  }

  /** Puts the section at or after an address, and returns where the next one may go. */
  long place(long from) {
    endObject();
    address = roundUp(from, alignment);
    return address + size + GAP;
  }

  /** Returns the runs of data, by their addresses. */
  List<AddressRange> objects() {
    return objects.stream()
        .map(it -> new AddressRange(address + it.start(), address + it.end()))
        .toList();
  }

  private static long roundUp(long value, long multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }
}
