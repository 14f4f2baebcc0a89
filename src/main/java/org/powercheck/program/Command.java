package org.powercheck.program;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/** What an instruction does. Registers are indices into {@link ThreadAutomaton#registers()}. */
public sealed interface Command {
  /** The commands, for a {@code switch} that the compiler checks to cover them all. */
  enum Kind {
    LOAD,
    STORE,
    STORE_CONDITIONAL,
    ASSIGN,
    ASSUME,
    ASSERT,
    FENCE,
    SKIP,
    UNSUPPORTED
  }

  /** Returns which command this is. */
  Kind kind();

  /** Returns the expressions that the command evaluates. */
  default List<Expr> operands() {
    return List.of();
  }

  /** Returns the register that the command sets. */
  default OptionalInt writes() {
    return OptionalInt.empty();
  }

  /** Returns the registers that the command reads. */
  default BitSet reads() {
    BitSet result = new BitSet();
    for (Expr operand : operands()) {
      operand.collectRegisters(result);
    }
    return result;
  }

  /** A command that addresses memory. */
  sealed interface Access extends Command {
    /** Returns the address. */
    Expr address();

    /** Returns the amount of memory covered. */
    Width width();
  }

  /** An access that writes memory, or may. */
  sealed interface Write extends Access {
    /** Returns the value to write. */
    Expr value();

    @Override
    default List<Expr> operands() {
      return List.of(address(), value());
    }
  }

  /** {@code target <- mem[address]}; with {@code reserve}, a {@code lwarx}. */
  record Load(int target, Expr address, Width width, boolean reserve) implements Access {
    @Override
    public Kind kind() {
      return Kind.LOAD;
    }

    @Override
    public List<Expr> operands() {
      return List.of(address);
    }

    @Override
    public OptionalInt writes() {
      return OptionalInt.of(target);
    }
  }

  /** {@code mem[address] <- value}. */
  record Store(Expr address, Expr value, Width width) implements Write {
    @Override
    public Kind kind() {
      return Kind.STORE;
    }
  }

  /** A {@code stwcx.}: either stores and sets {@code flag} to 1, or only sets it to 0. */
  record StoreConditional(int flag, Expr address, Expr value, Width width) implements Write {
    @Override
    public Kind kind() {
      return Kind.STORE_CONDITIONAL;
    }

    @Override
    public OptionalInt writes() {
      return OptionalInt.of(flag);
    }
  }

  /** {@code target <- value}. */
  record Assign(int target, Expr value) implements Command {
    @Override
    public Kind kind() {
      return Kind.ASSIGN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(value);
    }

    @Override
    public OptionalInt writes() {
      return OptionalInt.of(target);
    }
  }

  /** Runs only if the condition is not 0. Everything after it has a control dependency on it. */
  record Assume(Expr condition) implements Command {
    @Override
    public Kind kind() {
      return Kind.ASSUME;
    }

    @Override
    public List<Expr> operands() {
      return List.of(condition);
    }
  }

  /**
   * A claim that the condition is not 0. On Power it neither blocks nor orders anything, so
   * robustness never rests on an assertion that a release build drops.
   *
   * @param implicit nobody need be told if no run reaches it: a reader added it, or it stands where
   *     a check has already failed
   */
  record Assert(Expr condition, String message, boolean implicit) implements Command {
    /** Makes an assertion that the user wrote. */
    public Assert(Expr condition, String message) {
      this(condition, message, false);
    }

    @Override
    public Kind kind() {
      return Kind.ASSERT;
    }

    @Override
    public List<Expr> operands() {
      return List.of(condition);
    }
  }

  /** A barrier. */
  record Fence(Barrier barrier) implements Command {
    @Override
    public Kind kind() {
      return Kind.FENCE;
    }
  }

  /** Does nothing and orders nothing. */
  record Skip() implements Command {
    @Override
    public Kind kind() {
      return Kind.SKIP;
    }
  }

  /**
   * A point past which the reader could not follow the program. It never runs, and nothing is
   * proved of a program in which some run gets to it.
   *
   * @param isLimit the reader reached one of its limits, so the answer is unknown; otherwise the
   *     program is refused
   */
  record Unsupported(String reason, boolean isLimit) implements Command {
    @Override
    public Kind kind() {
      return Kind.UNSUPPORTED;
    }
  }
}
