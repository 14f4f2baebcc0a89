package org.powercheck.syntax.asm.specialize;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Location;
import org.powercheck.program.Width;
import org.powercheck.syntax.asm.graph.Edge;
import org.powercheck.syntax.asm.memory.Bytes;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.text.Exprs;

/** Replaces one plain access by accesses of other sizes. */
final class Resizing {
  /** The widths, by the logarithm of their size. */
  static final List<Width> WIDTHS = List.of(Width.BYTE, Width.HALF, Width.WORD, Width.DOUBLE);

  private final Residue thread;
  private final int index;
  private final Edge edge;
  private final Command.Access access;
  private final Footprint footprint;
  private int at;

  Resizing(Residue thread, int index) {
    this.thread = thread;
    this.index = index;
    edge = thread.steps.get(index).edge();
    footprint = Objects.requireNonNull(thread.steps.get(index).footprint());
    access = (Command.Access) edge.command();
    at = edge.from();
  }

  /** Makes the access in parts, which start at 0 and at the given offsets. */
  void cut(BitSet offsets) {
    int size = access.width().span();
    Expr loaded = Exprs.ZERO;
    for (int start = 0, end; start < size; start = end) {
      end = offsets.nextSetBit(start + 1) < 0 ? size : offsets.nextSetBit(start + 1);
      Width width = WIDTHS.get(Integer.numberOfTrailingZeros(end - start));
      if (access instanceof Command.Write write) {
        store(start, width, Commands.extract(write.value(), start, width.span()));
      } else {
        loaded = Commands.insert(loaded, start, load(start, width));
      }
    }
    finish(loaded);
  }

  /** Makes the access, whose address is known, as one to a location that covers it. */
  void widen(Location wide) {
    long offset = footprint.addresses().get(0) - wide.address();
    int size = access.width().span();
    Expr whole = load(-offset, wide.width());
    if (access instanceof Command.Write write) {
      Expr kept = Exprs.apply(BinaryOp.AND, whole, ~(Bytes.mask(size) << (Byte.SIZE * offset)));
      Expr part = Commands.extract(write.value(), 0, size);
      store(-offset, wide.width(), Commands.insert(kept, offset, part));
    }
    finish(Commands.extract(whole, offset, size));
  }

  private Expr load(long offset, Width width) {
    int register = thread.newRegister(0);
    add(new Command.Load(register, addressPlus(offset), width, false), offset);
    return new Expr.Reg(register);
  }

  private void store(long offset, Width width, Expr value) {
    add(new Command.Store(addressPlus(offset), value, width), offset);
  }

  private Expr addressPlus(long offset) {
    return Exprs.apply(BinaryOp.ADD, access.address(), offset);
  }

  private void add(Command.Access part, long offset) {
    List<Long> addresses = footprint.addresses().stream().map(it -> it + offset).toList();
    Footprint moved =
        new Footprint(addresses, footprint.isGuessed(), footprint.isDivisible(), footprint.phase());
    int to = thread.newState();
    thread.steps.add(new Residue.Step(edge.between(at, to).with(part), moved));
    at = to;
  }

  private void finish(Expr loaded) {
    Command last =
        access instanceof Command.Load load
            ? new Command.Assign(load.target(), loaded)
            : new Command.Skip();
    thread.steps.set(index, new Residue.Step(edge.between(at, edge.to()).with(last), null));
  }
}
