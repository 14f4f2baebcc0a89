package org.powercheck.syntax.asm.debug;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where the variables of a C file are: behind which symbol, or where in which frame. */
final class Declarations {
  private static final int OP_ADDRESS = 0x03;
  private static final int OP_CONSTANT = 0x0e;
  private static final int OP_FRAME_OFFSET = 0x91;
  private static final int OP_PIECE = 0x93;
  private static final int OP_CALLER_STACK = 0x9c;
  private static final int OP_VALUE_ONLY = 0x9f;
  private static final int OP_ADDRESS_INDEX = 0xa1;

  private final Listing listing;
  private final Unit unit;
  private final Map<String, CObject> bySymbol = new HashMap<>();

  Declarations(Listing listing, Unit unit) {
    this.listing = listing;
    this.unit = unit;
    // A local variable may be said to lie in a global of which it is a copy, so globals come first.
    unit.root().children.forEach(this::addSymbols);
    unit.entries().forEach(this::addSymbols);
  }

  /** A compiler may split a structure, and give each piece a symbol of its own. */
  private void addSymbols(Entry variable) {
    Cursor in = expression(variable, Dwarf.LOCATION);
    long offset = 0;
    while (variable.tag == Dwarf.TAG_VARIABLE && !variable.name().isEmpty() && !in.atEnd()) {
      int operation = in.next();
      if (operation == OP_PIECE) {
        offset += in.unsigned();
      } else if (operation == OP_ADDRESS
          || operation == OP_CONSTANT
          || operation == OP_ADDRESS_INDEX) {
        long address = operation == OP_ADDRESS_INDEX ? unit.address(in.unsigned()) : in.fixed(8);
        CObject object = new CObject(variable.name(), CType.of(variable.type()), -offset);
        if (in.peek() != OP_VALUE_ONLY) {
          unit.sections.symbolOf(address).ifPresent(name -> bySymbol.putIfAbsent(name, object));
        }
      } else {
        return;
      }
    }
  }

  Optional<CObject> behind(String symbol) {
    return Optional.ofNullable(bySymbol.get(symbol));
  }

  /** Returns a function's variables on the stack, placed from the stack pointer at its entry. */
  List<CObject> inFrameOf(Entry function) {
    long base = 0;
    if (expression(function, Dwarf.FRAME_BASE).next() != OP_CALLER_STACK) {
      long start = function.ranges.get(0).start();
      Map.Entry<Integer, Long> frame = listing.frames.ceilingEntry((int) start);
      base = frame != null && function.covers(frame.getKey()) ? -frame.getValue() : 0;
    }
    List<CObject> locals = new ArrayList<>();
    Deque<Entry> pending = new ArrayDeque<>(function.children);
    while (!pending.isEmpty()) {
      Entry entry = pending.remove();
      pending.addAll(entry.children);
      Cursor in = expression(entry, Dwarf.LOCATION);
      if (!entry.name().isEmpty() && in.next() == OP_FRAME_OFFSET) {
        long start = base + in.signed();
        if (in.atEnd()) {
          locals.add(new CObject(entry.name(), CType.of(entry.type()), start));
        }
      }
    }
    return locals;
  }

  private static Cursor expression(Entry entry, int attribute) {
    return new Cursor(entry.blocks.getOrDefault(attribute, new byte[0]), 0);
  }
}
