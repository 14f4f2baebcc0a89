package org.powercheck.syntax.pwr.tree;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.pwr.value.Operator;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.text.Extent;

/** An expression whose names are resolved. */
public sealed interface Expression {
  /** Returns where it is written, without parentheses around it. */
  Extent at();

  /** Returns the expressions directly within it, in the order of evaluation. */
  default List<Expression> operands() {
    return List.of();
  }

  /** Whether it has an access, a barrier or a call, and so matters even if its value does not. */
  default boolean acts() {
    if (this instanceof Access || this instanceof Fenced || this instanceof Call) {
      return true;
    }
    for (Expression operand : operands()) {
      if (operand.acts()) {
        return true;
      }
    }
    return false;
  }

  /** A number, or an expression over constants. */
  record Literal(Extent at, long value) implements Expression {}

  /** The value of a local variable. */
  record Variable(Extent at, Symbol.Local local) implements Expression {}

  /** Any one value of a range. */
  record Choice(Extent at, Range range) implements Expression {}

  /** An operation on one value. */
  record Unary(Extent at, UnaryOp op, Expression operand) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(operand);
    }
  }

  /** An operation on two values, both of which are evaluated. */
  record Binary(Extent at, Operator operator, Expression left, Expression right)
      implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(left, right);
    }
  }

  /** 0 for 0, and otherwise 1: what {@code &&} and {@code ||} make of their right operand. */
  record Truth(Extent at, Expression operand) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(operand);
    }
  }

  /** {@code ?:}, and so also {@code &&} and {@code ||}. */
  record Conditional(Extent at, Expression condition, Expression ifTrue, Expression ifFalse)
      implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(condition, ifTrue, ifFalse);
    }

    /** Whether the condition decides more than the value. */
    public boolean guardsAction() {
      return ifTrue.acts() || ifFalse.acts();
    }
  }

  /** A value with barriers around it, as in {@code (sync, x)}; {@code at} has the parentheses. */
  record Fenced(Extent at, List<Listed> before, Expression value, List<Listed> after)
      implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(value);
    }
  }

  /** A barrier within parentheses, and the comma that joins it to the value. */
  record Listed(Statement.Fence fence, Extent comma) {}

  /** A call of a procedure. */
  record Call(Extent at, Symbol.Procedure procedure, List<Expression> operands)
      implements Expression {}

  /** A shared variable, an element of a shared array, or as an argument a whole array. */
  record Cell(Extent at, Symbol.InMemory shared, Optional<Expression> index) {
    /** Returns the number of elements of the array, which is a constant once calls are inlined. */
    public Expression length() {
      return shared instanceof Symbol.Reference reference
          ? new Variable(at, reference.length().orElseThrow())
          : new Literal(at, ((Symbol.Shared) shared).initial().size());
    }

    /** Returns the address of the variable, or of the array's first element. */
    public Expression base() {
      return shared instanceof Symbol.Reference reference
          ? new Variable(at, reference.address())
          : new Literal(at, ((Symbol.Shared) shared).address());
    }
  }

  /** The address of a cell, as the argument for a {@code shared} parameter. It is no access. */
  record Address(Extent at, Cell cell) implements Expression {
    @Override
    public List<Expression> operands() {
      return cell.index().stream().toList();
    }
  }

  /**
   * A load, a store or an atomic operation, with the arguments that follow the cell.
   *
   * @param failure the order of a {@code cas} that does not store
   */
  record Access(
      Extent at, Kind kind, Cell cell, List<Expression> arguments, Order order, Order failure)
      implements Expression {
    /** Makes an access that is written without an order. */
    public Access(Extent at, Kind kind, Cell cell, List<Expression> arguments) {
      this(at, kind, cell, arguments, Order.RELAXED, Order.RELAXED);
    }

    @Override
    public List<Expression> operands() {
      return Stream.concat(cell.index().stream(), arguments.stream()).toList();
    }

    /** The kinds of access. */
    public enum Kind {
      LOAD("load", 0),
      STORE("store", 1),
      XCHG("xchg", 1),
      FETCH_ADD("fetch_add", 1),
      FETCH_SUB("fetch_sub", 1),
      FETCH_OR("fetch_or", 1),
      FETCH_AND("fetch_and", 1),
      FETCH_XOR("fetch_xor", 1),
      CAS("cas", 2);

      private final String word;
      private final int arguments;

      Kind(String word, int arguments) {
        this.word = word;
        this.arguments = arguments;
      }

      public String word() {
        return word;
      }

      public int arguments() {
        return arguments;
      }

      /** Returns how the old value and the argument give the value that is stored, if both do. */
      public Optional<Operator> operator() {
        return switch (this) {
          case FETCH_ADD -> Optional.of(Operator.PLUS);
          case FETCH_SUB -> Optional.of(Operator.MINUS);
          case FETCH_OR -> Optional.of(Operator.OR);
          case FETCH_AND -> Optional.of(Operator.AND);
          case FETCH_XOR -> Optional.of(Operator.XOR);
          case LOAD, STORE, XCHG, CAS -> Optional.empty();
        };
      }

      /** Whether C11 allows the order on such an access. */
      public boolean allows(Order order) {
        return switch (this) {
          case LOAD -> order != Order.RELEASE && order != Order.ACQ_REL;
          case STORE -> order != Order.ACQUIRE && order != Order.ACQ_REL;
          case XCHG, FETCH_ADD, FETCH_SUB, FETCH_OR, FETCH_AND, FETCH_XOR, CAS -> true;
        };
      }
    }
  }
}
