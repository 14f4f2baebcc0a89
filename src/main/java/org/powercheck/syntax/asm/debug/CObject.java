package org.powercheck.syntax.asm.debug;

import java.util.Optional;

/**
 * A variable or a block of the heap, with its C type.
 *
 * @param start where it starts, counted from the start of the symbol or frame that holds it
 */
record CObject(String name, CType type, long start) {
  boolean covers(long offset) {
    return offset >= start && offset - start < type.size();
  }

  /**
   * Returns the part at an offset, such as {@code queue.slots[2].next}.
   *
   * @param outermost whether to stop at the first part, other than an array, that starts there
   */
  String nameAt(long offset, boolean outermost) {
    StringBuilder path = new StringBuilder(name);
    CType part = type;
    long rest = offset - start;
    for (int depth = 0; depth < Dwarf.DEEPEST; depth++) {
      if (part instanceof CType.Array array && array.element().size() > 0) {
        part = array.element();
        path.append('[').append(rest / part.size()).append(']');
        rest %= part.size();
      } else if (part instanceof CType.Struct struct && !(outermost && rest == 0)) {
        Optional<Entry> member = struct.memberAt(rest);
        if (member.isEmpty() || isHidden(struct, member.get())) {
          break;
        }
        path.append(member.get().name().isEmpty() ? "" : "." + member.get().name());
        part = CType.of(member.get().type());
        rest -= CType.Struct.start(member.get());
      } else {
        break;
      }
    }
    return rest == 0 ? path.toString() : path + "+" + rest;
  }

  /** The inside of a mutex, or the one member of a wrapper for atomics, says nothing to a user. */
  private static boolean isHidden(CType.Struct struct, Entry member) {
    return member.name().startsWith(struct.entry().children.size() == 1 ? "_" : "__");
  }
}
