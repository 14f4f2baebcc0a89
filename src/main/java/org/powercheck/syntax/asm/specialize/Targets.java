package org.powercheck.syntax.asm.specialize;

import static org.powercheck.syntax.text.Exprs.apply;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.memory.AddressRange;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Bytes;
import org.powercheck.syntax.asm.memory.Frame;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.asm.memory.Region;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.Values;
import org.powercheck.syntax.text.Exprs;

/**
 * Where an access may go. Every other address is a failed assertion or a refusal at run time.
 *
 * @param addresses the valid ones, of which there is at least one
 * @param address a reduced expression that is always one of them, and is the access's own address
 *     whenever that is. It has the same dependencies
 * @param isConstant whether the address is known and depends on no load
 * @param isGuessed whether many of the addresses may be impossible
 */
record Targets(List<Long> addresses, Expr address, boolean isConstant, boolean isGuessed) {
  /** The most elements of one object that a computed index may reach. */
  private static final int MOST_ELEMENTS = 1024;

  /** How far outside an object an address is certainly in no other. */
  private static final int NEAR = 128;

  private static final String NULL = "a null pointer is dereferenced";
  private static final String GARBAGE = "an uninitialized pointer is dereferenced";
  private static final String OUTSIDE = "an access lies outside every object";
  private static final Command UNKNOWN =
      new Command.Unsupported("powercheck cannot tell which object this address points into", true);

  /** Adds the checks that an access needs; returns nothing if no run gets past them. */
  static Optional<Targets> of(Cursor at, Expr address, int size) {
    Value value = at.evaluate(address);
    AddressSpace space = at.assumptions.space;
    BitSet dependencies = at.dependencies(address);
    if (value.values().isSingle() && space.isValid(value.values().single())) {
      long only = space.canonical(value.values().single());
      Expr reduced = Commands.dependingOn(Exprs.constant(only), dependencies);
      return Optional.of(new Targets(List.of(only), reduced, value.isConstant(), false));
    }
    Sorting sorting = new Sorting(at, at.reduce(address), size);
    sorting.addAll(value.values());
    sorting.emitChecks();
    List<Long> valid = List.copyOf(sorting.valid);
    if (valid.isEmpty()) {
      return Optional.empty();
    }
    Expr reduced = Exprs.constant(valid.get(0));
    if (valid.size() > 1) {
      boolean allValid =
          !value.values().isExact() || valid.size() == value.values().members().size();
      reduced =
          allValid ? sorting.address : new Expr.Select(sorting.isValid(), sorting.address, reduced);
    }
    reduced = Commands.dependingOn(reduced, dependencies);
    return Optional.of(new Targets(valid, reduced, false, !value.values().isExact()));
  }

  /** Returns a condition that holds where one of several does. */
  static Expr any(List<Expr> conditions) {
    int half = conditions.size() / 2;
    if (half == 0) {
      return conditions.isEmpty() ? Exprs.ZERO : conditions.get(0);
    }
    return apply(
        BinaryOp.OR,
        any(conditions.subList(0, half)),
        any(conditions.subList(half, conditions.size())));
  }

  /** Sorts the possible addresses into the valid ones and the kinds of invalid ones. */
  private static final class Sorting {
    final Set<Long> valid = new TreeSet<>();
    final Expr address;
    private final Cursor at;
    private final AddressSpace space;
    private final int size;
    private final List<Expr> validIf = new ArrayList<>();
    private final Map<Command, Set<Expr>> invalidIf = new LinkedHashMap<>();
    private boolean isExact;

    Sorting(Cursor at, Expr address, int size) {
      this.at = at;
      this.address = address;
      this.size = size;
      space = at.assumptions.space;
    }

    void addAll(Values values) {
      isExact = values.isExact();
      for (Values.Member member : values.members()) {
        if (member.stride() == 0) {
          add(member.anchor());
        } else {
          space.extentOf(member.anchor()).ifPresent(object -> addElements(object, member));
        }
      }
      if (isExact) {
        return;
      }
      add(0);
      add(Bytes.GARBAGE);
      if (valid.isEmpty()) {
        // A pointer that was packed with a counter, say. It most likely points into the heap.
        for (Region region : space.regions()) {
          if (region instanceof Region.Block block && valid.size() < MOST_ELEMENTS) {
            addElements(block.extent(), new Values.Member(block.extent().start(), size));
          }
        }
      }
    }

    private void add(long target) {
      Expr equal = apply(BinaryOp.EQUAL, address, target);
      Optional<String> undefined = at.assumptions.code.executable().undefinedAt(target);
      if (space.extentOf(target).filter(object -> object.contains(target)).isPresent()) {
        valid.add(target);
        validIf.add(equal);
      } else if (undefined.isPresent()) {
        invalid(Code.undefined(undefined.get()), equal);
      } else if (space.regionAt(target) instanceof Frame) {
        invalid(UNKNOWN, equal);
      } else if (Math.abs(target >> 1) < Layout.NULL_PAGE / 2) {
        invalid(failure(NULL), within(-Layout.NULL_PAGE, Layout.NULL_PAGE));
      } else if (Math.abs((target - Bytes.GARBAGE) >> 1) < Layout.NULL_PAGE / 2) {
        invalid(
            failure(GARBAGE),
            within(Bytes.GARBAGE - Layout.NULL_PAGE, Bytes.GARBAGE + Layout.NULL_PAGE));
      } else {
        invalid(outside(target), equal);
      }
    }

    private void addElements(AddressRange object, Values.Member guess) {
      long stride = guess.stride();
      long anchor = guess.anchor();
      if (stride % size != 0) {
        stride = size;
        anchor = 0;
      }
      long lowest = Math.max(object.start(), guess.anchor());
      long first = lowest + Math.floorMod(anchor - lowest, stride);
      long end = Math.min(object.end(), first + MOST_ELEMENTS * stride);
      for (long target = first; target < end; target += stride) {
        valid.add(target);
      }
      Expr offset = apply(BinaryOp.ADD, address, -first);
      Expr aligned = Exprs.not(apply(BinaryOp.REMAINDER_UNSIGNED, offset, stride));
      validIf.add(apply(BinaryOp.AND, within(first, Math.max(first, end)), aligned));
      if (!(space.regionAt(object.start()) instanceof Frame) && !space.isValid(object.end())) {
        invalid(outside(object.start()), within(object.end(), object.end() + NEAR));
      }
    }

    private Expr within(long start, long end) {
      return apply(BinaryOp.LESS_UNSIGNED, apply(BinaryOp.ADD, address, -start), end - start);
    }

    private Command outside(long near) {
      return failure(
          space.regionAt(near) instanceof Region.Block block
              ? "an access lies outside a heap block of "
                  + (block.extent().end() - block.extent().start())
                  + " bytes"
              : OUTSIDE);
    }

    private static Command failure(String message) {
      return new Command.Assert(Exprs.ZERO, message, true);
    }

    private void invalid(Command consequence, Expr condition) {
      invalidIf.computeIfAbsent(consequence, key -> new LinkedHashSet<>()).add(condition);
    }

    private Expr isInvalid() {
      return any(invalidIf.values().stream().flatMap(Set::stream).toList());
    }

    Expr isValid() {
      return Exprs.not(isInvalid());
    }

    /** A guess needs a branch in any case, so its failures are told apart off the main path. */
    void emitChecks() {
      Cursor checked = isExact ? at : at.branchOff(Exprs.not(any(validIf)));
      invalidIf.forEach(
          (consequence, conditions) -> {
            Expr happens = any(List.copyOf(conditions));
            if (isExact && consequence instanceof Command.Assert failure) {
              at.claim(Exprs.not(happens), failure.message());
            } else {
              checked.giveUpIf(happens, consequence);
            }
          });
      if (!isExact) {
        checked.emit(UNKNOWN);
      }
    }
  }
}
