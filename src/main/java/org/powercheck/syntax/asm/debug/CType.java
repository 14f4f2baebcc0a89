package org.powercheck.syntax.asm.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The shape of a C type, as far as it gives names to the bytes of an object. */
sealed interface CType {
  /** The entries that only rename or qualify another type. */
  Set<Integer> ALIASES =
      Set.of(
          Dwarf.TAG_TYPEDEF,
          Dwarf.TAG_CONST,
          Dwarf.TAG_VOLATILE,
          Dwarf.TAG_RESTRICT,
          Dwarf.TAG_ATOMIC);

  /** Returns the size in bytes. */
  long size();

  /** A type without parts. */
  record Scalar(long size) implements CType {}

  /** An array; its length is 0 if it is not stated. */
  record Array(CType element, long length) implements CType {
    @Override
    public long size() {
      return element.size() * length;
    }
  }

  /** A structure or union. Its members are looked at only when one is to be named. */
  record Struct(Entry entry) implements CType {
    @Override
    public long size() {
      return entry.number(Dwarf.BYTE_SIZE, 0);
    }

    /** Returns the member that covers an offset, or else an open array that starts before it. */
    Optional<Entry> memberAt(long offset) {
      Optional<Entry> open = Optional.empty();
      for (Entry member : entry.children) {
        if (member.tag == Dwarf.TAG_MEMBER && offset >= start(member)) {
          long size = of(member.type()).size();
          if (offset - start(member) < size) {
            return Optional.of(member);
          }
          open = size == 0 ? Optional.of(member) : Optional.empty();
        }
      }
      return open;
    }

    static long start(Entry member) {
      return member.number(Dwarf.MEMBER_OFFSET, member.number(Dwarf.DATA_BIT_OFFSET, 0) / 8);
    }
  }

  /** Returns the type behind any typedefs and qualifiers. */
  static Optional<Entry> resolve(Optional<Entry> type) {
    Optional<Entry> at = type;
    for (int depth = 0; depth < Dwarf.DEEPEST; depth++) {
      at = at.flatMap(entry -> ALIASES.contains(entry.tag) ? entry.type() : Optional.of(entry));
      if (at.isEmpty() || !ALIASES.contains(at.get().tag)) {
        return at;
      }
    }
    return Optional.empty();
  }

  /** Returns the shape of a type; {@code void} has size 0. */
  static CType of(Optional<Entry> type) {
    List<Long> lengths = new ArrayList<>();
    Optional<Entry> at = resolve(type);
    for (int depth = 0; depth < Dwarf.DEEPEST && at.isPresent(); depth++) {
      if (at.get().tag != Dwarf.TAG_ARRAY) {
        break;
      }
      for (Entry range : at.get().children) {
        if (range.tag == Dwarf.TAG_SUBRANGE && lengths.size() < Dwarf.DEEPEST) {
          lengths.add(range.number(Dwarf.COUNT, range.number(Dwarf.UPPER_BOUND, -1) + 1));
        }
      }
      at = resolve(at.get().type());
    }
    CType shape = at.map(CType::element).orElse(new Scalar(0));
    for (int i = lengths.size() - 1; i >= 0; i--) {
      shape = new Array(shape, lengths.get(i));
    }
    return shape;
  }

  private static CType element(Entry type) {
    return switch (type.tag) {
      case Dwarf.TAG_STRUCT, Dwarf.TAG_UNION -> new Struct(type);
      case Dwarf.TAG_POINTER -> new Scalar(Long.BYTES);
      default -> new Scalar(type.number(Dwarf.BYTE_SIZE, 0));
    };
  }
}
