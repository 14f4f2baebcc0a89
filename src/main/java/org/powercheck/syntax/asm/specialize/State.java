package org.powercheck.syntax.asm.specialize;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.memory.Frame;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.asm.values.Values;

/** What is known at a point of a thread, on every path that leads there. */
final class State {
  private record Slot(Piece piece, Value value) {}

  /** How a register was computed; {@code mentioned} has it and the registers of the formula. */
  record Equation(Expr formula, BitSet mentioned) {}

  /** By register, the assignments that still hold as equations. They let a branch narrow values. */
  final Map<Integer, Equation> equations = new HashMap<>();

  final Value[] registers;
  Phase phase;

  /** The regions whose address this thread may have given away, or that it may have freed. */
  final BitSet published;

  private final Assumptions assumptions;

  /** The private bytes that the thread may have written; the others hold their initial values. */
  private final NavigableMap<Long, Slot> slots;

  State(Assumptions assumptions, Phase phase) {
    this.assumptions = assumptions;
    this.phase = phase;
    registers = new Value[assumptions.code.registers()];
    published = new BitSet();
    slots = new TreeMap<>();
  }

  State(State original) {
    assumptions = original.assumptions;
    phase = original.phase;
    registers = original.registers.clone();
    published = (BitSet) original.published.clone();
    slots = new TreeMap<>(original.slots);
    equations.putAll(original.equations);
  }

  Expr formulaOf(int register) {
    Equation equation = equations.get(register);
    return equation == null ? new Expr.Reg(register) : equation.formula();
  }

  /** Reads a piece. It may lie within a slot that was written before it became a piece. */
  Value read(Piece piece) {
    Slot slot = slotAround(piece.address());
    if (slot == null) {
      return Value.constant(assumptions.space.bytes().read(piece.address(), piece.size()));
    }
    if (slot.piece().equals(piece)) {
      return slot.value();
    }
    long offset = piece.address() - slot.piece().address();
    Values part = assumptions.arithmetic.extract(slot.value().values(), offset, piece.size());
    return new Value(part, slot.value().isDependent());
  }

  void write(Piece piece, Value value) {
    Slot slot = slotAround(piece.address());
    if (slot != null && !slot.piece().equals(piece)) {
      List<Slot> parts = piecesOf(slot).stream().map(it -> new Slot(it, read(it))).toList();
      parts.forEach(part -> slots.put(part.piece().address(), part));
    }
    slots.put(piece.address(), new Slot(piece, value));
  }

  private @Nullable Slot slotAround(long address) {
    Map.Entry<Long, Slot> entry = slots.floorEntry(address);
    return entry != null && address < entry.getValue().piece().end() ? entry.getValue() : null;
  }

  private List<Piece> piecesOf(Slot slot) {
    return assumptions.memory.pieces(slot.piece().address(), slot.piece().size());
  }

  /** Forgets a frame that has been left. */
  void drop(Frame frame) {
    slots.subMap(Layout.regionOf(frame.top()), frame.top()).clear();
    equations.values().removeIf(it -> it.mentioned().length() > registers.length);
  }

  /** Widens this state to cover another, and returns whether that changed it. */
  boolean absorb(State other) {
    boolean changed = equations.entrySet().retainAll(other.equations.entrySet());
    for (int index = 0; index < registers.length; index++) {
      Value united = registers[index].union(other.registers[index], assumptions.arithmetic);
      changed |= !united.equals(registers[index]);
      registers[index] = united;
    }
    Set<Piece> differing = new HashSet<>();
    addDiffering(this, other, differing);
    addDiffering(other, this, differing);
    for (Piece piece : differing) {
      Value united = read(piece).union(other.read(piece), assumptions.arithmetic);
      if (!united.equals(read(piece))) {
        write(piece, united);
        changed = true;
      }
    }
    int known = published.cardinality();
    published.or(other.published);
    changed |= published.cardinality() > known || !phase.meet(other.phase).equals(phase);
    phase = phase.meet(other.phase);
    return changed;
  }

  private void addDiffering(State first, State second, Set<Piece> into) {
    first.slots.forEach(
        (address, slot) -> {
          if (!slot.equals(second.slots.get(address))) {
            into.addAll(piecesOf(slot));
          }
        });
  }
}
