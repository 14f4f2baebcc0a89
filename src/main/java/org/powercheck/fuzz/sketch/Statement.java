package org.powercheck.fuzz.sketch;

import org.powercheck.program.Barrier;

/** A piece of a generated thread: one to five Power instructions. See {@link RegisterRoles}. */
public sealed interface Statement {
  /** A label that no thread has. */
  int NO_LABEL = 0;

  /** Whether it loads a number, and not a pointer. */
  default boolean isDataLoad() {
    return this instanceof Load load && RegisterRoles.isData(load.target());
  }

  /** Whether it loads or stores a number. */
  default boolean isDataAccess() {
    return this instanceof Access access && access.address().base() != RegisterRoles.POINTER_CELL;
  }

  /** Returns the data register that it sets, or {@link RegisterRoles#NONE}. */
  default int result() {
    if (this instanceof Assign assign) {
      return assign.target();
    }
    return isDataLoad() ? ((Load) this).target() : RegisterRoles.NONE;
  }

  /**
   * The address in a register.
   *
   * @param dependsOn a register that the address depends on although it does not change it
   */
  record Address(int base, int dependsOn) {
    public static Address of(int base) {
      return new Address(base, RegisterRoles.NONE);
    }
  }

  /** How a stored value comes about. All of them keep the set of values finite. */
  enum Flow {
    CONSTANT,
    /** The constant, with a dependency on the register. */
    DEPENDENT,
    COPY,
    /** The register with its lowest bit flipped. */
    TOGGLE,
    /** The register plus one, modulo 4. */
    COUNT,
    /** Twice the register, modulo 4. */
    DOUBLE
  }

  /** A stored value. */
  record Value(Flow flow, int register, int constant) {
    public static Value of(int constant) {
      return new Value(Flow.CONSTANT, RegisterRoles.NONE, constant);
    }
  }

  /** A load or a store; if atomic, a {@code lwarx} or a {@code stwcx.}. */
  sealed interface Access extends Statement {
    Address address();

    boolean atomic();

    Access with(Address address, boolean atomic);
  }

  /** Loads into a register. */
  record Load(int target, Address address, boolean atomic) implements Access {
    @Override
    public Load with(Address address, boolean atomic) {
      return new Load(target, address, atomic);
    }
  }

  /** Stores a value. */
  record Store(Address address, Value value, boolean atomic) implements Access {
    @Override
    public Store with(Address address, boolean atomic) {
      return new Store(address, value, atomic);
    }

    public Store with(Value other) {
      return new Store(address, other, atomic);
    }
  }

  /** Sets a data register. */
  record Assign(int target, Value value) implements Statement {}

  /** Asserts that a register does not hold a value. */
  record Assertion(int register, int forbidden) implements Statement {}

  /** A barrier. */
  record Fence(Barrier barrier) implements Statement {}

  /** Sets the pointer register to the address in another. */
  record Point(int base) implements Statement {}

  /** Copies the condition register to the flag register. */
  record KeepFlag() implements Statement {}

  /** A place to jump to. */
  record Label(int label) implements Statement {}

  /** When a jump is taken. */
  enum Test {
    ALWAYS,
    EQUAL,
    UNEQUAL,
    /** The register differs from the one whose number is the jump's value. */
    CHANGED,
    UNCHANGED,
    /** The last {@code stwcx.} or comparison said yes. */
    SUCCESS,
    FAILURE,
    EVERY_OTHER_TIME
  }

  /**
   * A jump. If its thread lacks the label it leads to the next statement, and is only a control
   * dependency. Only the comparisons use the register and the value.
   */
  record Jump(Test test, int register, int value, int label) implements Statement {
    public static Jump on(Test test, int label) {
      return new Jump(test, RegisterRoles.NONE, 0, label);
    }
  }
}
