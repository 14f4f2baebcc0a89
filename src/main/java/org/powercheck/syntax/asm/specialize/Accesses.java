package org.powercheck.syntax.asm.specialize;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Width;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Bytes;
import org.powercheck.syntax.asm.memory.Frame;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.asm.memory.Region;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.Values;
import org.powercheck.syntax.text.Exprs;

/**
 * Follows loads and stores. Private ones become assignments, which keep their dependencies, and so
 * do loads of what only their own thread writes.
 */
final class Accesses {
  private static final Set<String> BLOCK_FUNCTIONS = Set.of("memset", "memcpy", "memmove");

  private final Cursor at;
  private final Assumptions assumptions;
  private final SharedMemory memory;
  private final AddressSpace space;

  Accesses(Cursor at) {
    this.at = at;
    assumptions = at.assumptions;
    memory = assumptions.memory;
    space = assumptions.space;
  }

  /** Adds an access with its checks, and returns whether any run gets past it. */
  boolean follow(Command.Access access) {
    Targets targets = Targets.of(at, access.address(), access.width().span()).orElse(null);
    if (targets == null) {
      return false;
    }
    // A stwcx. comes after a lwarx of its address, which has been checked.
    Expr address =
        access instanceof Command.StoreConditional
            ? targets.address()
            : claimNotFreed(targets, "memory is used after it is freed");
    if (access instanceof Command.Load load) {
      load(load, targets, address);
    } else {
      store((Command.Write) access, targets, address);
    }
    return true;
  }

  /** Follows a load, unless it can read only 0 or garbage; then the result is 0. */
  boolean peek(Command.Load load) {
    int size = load.width().span();
    Targets targets = Targets.of(at, load.address(), size).orElse(null);
    if (targets == null) {
      return false;
    }
    if (!note(targets, size, false, targets.isConstant())) {
      Values values = mayRead(targets, size);
      long garbage = load.width().truncate(Bytes.GARBAGE);
      if (values.isExact() && values.anchors().stream().allMatch(it -> it == 0 || it == garbage)) {
        at.assign(load.target(), 0);
        return true;
      }
    }
    load(load, targets, targets.address());
    return true;
  }

  /** Frees one of some blocks. */
  void free(Targets blocks) {
    claimNotFreed(blocks, "memory is freed twice");
    blocks.addresses().forEach(block -> at.state.published.set(space.indexOf(block)));
    Targets flags = flagsOf(blocks);
    store(new Command.Store(flags.address(), Exprs.ONE, Width.BYTE), flags, flags.address());
  }

  /**
   * Reads whether the block of an access has been freed, unless it cannot have been.
   *
   * @return the access's address. It depends on that read, which so cannot come later than the
   *     access; and the read waits for nothing that the access would not wait for
   */
  private Expr claimNotFreed(Targets targets, String message) {
    Targets flags = flagsOf(targets);
    if (flags.addresses().isEmpty() || isUnpublished(targets)) {
      return targets.address();
    }
    boolean isPrivate = note(flags, 1, false, flags.isConstant());
    if (!isPrivate && mayRead(flags, 1).is(0)) {
      return targets.address();
    }
    Expr.Reg freed = at.register(Piece.SCRATCH);
    load(
        new Command.Load(freed.index(), flags.address(), Width.BYTE, false),
        flags,
        flags.address());
    if (!at.get(freed.index()).values().is(0)) {
      at.claim(at.reduce(Exprs.not(freed)), message);
    }
    Expr address = Commands.dependingOn(targets.address(), at.dependencies(freed));
    at.set(freed.index(), Value.constant(0));
    return address;
  }

  private Targets flagsOf(Targets targets) {
    List<Long> flags =
        targets.addresses().stream()
            .filter(address -> space.regionAt(address) instanceof Region.Block)
            .map(Layout::regionOf)
            .distinct()
            .toList();
    Expr address = Exprs.apply(BinaryOp.AND, targets.address(), -Layout.REGION);
    return new Targets(flags, address, targets.isConstant(), targets.isGuessed());
  }

  /** Notes an access, and returns whether it is to private bytes. */
  private boolean note(Targets targets, int size, boolean isWrite, boolean isPlain) {
    boolean isPrivate = isPlain;
    for (long address : targets.addresses()) {
      isPrivate &= memory.note(at.thread(), address, size, isWrite, isPlain);
    }
    return isPrivate;
  }

  private Values mayRead(Targets targets, int size) {
    note(targets, size, false, targets.isConstant());
    List<Values> all = new ArrayList<>();
    for (long address : targets.addresses()) {
      all.add(memory.load(at.thread().number, at.state.phase, address, size));
    }
    return assumptions.arithmetic.union(all);
  }

  private void load(Command.Load load, Targets targets, Expr address) {
    int size = load.width().span();
    long first = targets.addresses().get(0);
    boolean isPlain = targets.isConstant() && !load.reserve();
    note(targets, size, false, isPlain);
    if (isPlain && memory.seesOnlyOwnStores(at.thread().number, at.state.phase, first, size)) {
      Expr value = Exprs.ZERO;
      for (Piece piece : memory.pieces(first, size)) {
        value = Commands.insert(value, piece.address() - first, at.register(piece));
      }
      at.assign(load.target(), value);
    } else {
      emit(new Command.Load(load.target(), address, load.width(), load.reserve()), targets);
      at.set(load.target(), new Value(mayRead(targets, size), true));
    }
  }

  private void store(Command.Write write, Targets targets, Expr address) {
    int size = write.width().span();
    long first = targets.addresses().get(0);
    if (write instanceof Command.Store store && targets.isConstant()) {
      at.scope.frame.noteStore(first, store);
    }
    boolean isPlain = targets.isConstant() && write instanceof Command.Store;
    if (isPlain) {
      for (Piece piece : memory.pieces(first, size)) {
        Expr part = Commands.extract(write.value(), piece.address() - first, piece.size());
        at.assign(at.register(piece).index(), part);
      }
    }
    if (note(targets, size, true, isPlain)) {
      return;
    }
    Values values = at.evaluate(Commands.extract(write.value(), 0, size)).values();
    long joined = at.state.phase.joined();
    for (long target : targets.addresses()) {
      memory.store(
          new SharedMemory.Store(target, size, at.thread().number, joined, isPlain), values);
    }
    // A stwcx. that writes back what it has read stays recognisable as such.
    boolean mayWriteBack =
        write instanceof Command.StoreConditional
            && write.value() instanceof Expr.Reg source
            && at.get(source.index()).isDependent();
    Expr value = mayWriteBack ? write.value() : at.reduce(write.value());
    if (write instanceof Command.StoreConditional conditional) {
      emit(
          new Command.StoreConditional(conditional.flag(), address, value, write.width()), targets);
      at.set(conditional.flag(), new Value(Values.BOOLEAN, true));
    } else {
      emit(new Command.Store(address, value, write.width()), targets);
    }
    publish(at.evaluate(write.value()).values(), size);
  }

  /** Notes that other threads may learn some values. A wide one that is not known may be any. */
  void publish(Values values, int size) {
    for (Values.Member member : values.members()) {
      int region = space.indexOf(member.anchor());
      if (region >= 0) {
        at.state.published.set(region);
      } else if (size == Long.BYTES && (values.isGuess() || mayHidePointer(member))) {
        at.state.published.set(0, space.regions().size());
      }
    }
  }

  private static boolean mayHidePointer(Values.Member member) {
    long value = member.anchor();
    return member.stride() != 0 || (value != (int) value && value != Bytes.GARBAGE);
  }

  private boolean isUnpublished(Targets targets) {
    return targets.addresses().stream().allMatch(this::isUnpublished);
  }

  private boolean isUnpublished(long address) {
    int index = space.indexOf(address);
    Region region = space.regionAt(address);
    Region maker = region instanceof Region.Block block ? block.origin().frame() : region;
    return index >= assumptions.earlyRegions
        && !at.state.published.get(index)
        && maker instanceof Frame frame
        && frame.thread() == at.thread().number;
  }

  private void emit(Command access, Targets targets) {
    boolean isDivisible =
        isUnpublished(targets)
            || (assumptions.code.line(at.op).inLibrary()
                && BLOCK_FUNCTIONS.contains(assumptions.code.functionName(at.op)));
    at.emit(
        access,
        new Footprint(targets.addresses(), targets.isGuessed(), isDivisible, at.state.phase));
    assumptions.unrolling.noteAccess(at.scope);
  }
}
