package org.powercheck.syntax.pwr.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Token;

/** What a declared name stands for. */
public sealed interface Symbol {
  /** A constant of the file. */
  record Constant(long value) implements Symbol {}

  /** The name given by a {@code typedef}. */
  record Alias(Type type) implements Symbol {}

  /** A name for shared memory: for one cell, or for an array. */
  sealed interface InMemory extends Symbol {
    Type type();

    boolean array();
  }

  /** A shared variable or array, with the initial value of each element. */
  record Shared(String name, Type type, long address, boolean array, List<Long> initial)
      implements InMemory {}

  /**
   * A {@code shared} parameter. A call passes the address, and for an array the length, in locals
   * that the text cannot name.
   */
  record Reference(Type type, Local address, Optional<Local> length) implements InMemory {
    @Override
    public boolean array() {
      return length.isPresent();
    }
  }

  /** A local variable or a parameter, which the place of its declaration tells from namesakes. */
  record Local(String name, Type type, boolean readOnly, Extent at) implements Symbol {}

  /**
   * A procedure; {@code result} is empty for {@code void}.
   *
   * @param parameters each a {@link Local} or a {@link Reference}
   */
  record Procedure(Token name, Optional<Type> result, List<Symbol> parameters, Statement.Block body)
      implements Symbol {
    /** Returns the locals that receive the operands of a call. */
    public List<Local> receivers() {
      List<Local> locals = new ArrayList<>();
      for (Symbol parameter : parameters) {
        if (parameter instanceof Reference reference) {
          locals.add(reference.address());
          reference.length().ifPresent(locals::add);
        } else {
          locals.add((Local) parameter);
        }
      }
      return locals;
    }
  }

  /** One thread, or one for each value of a counter. */
  record Template(Token name, Optional<Counter> counter, Statement.Block body) implements Symbol {}

  /** A name that is a different constant in each copy of some code, as in {@code i in 0..3}. */
  record Counter(Local local, Range range) {}
}
