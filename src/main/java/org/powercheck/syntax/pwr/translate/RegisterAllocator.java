package org.powercheck.syntax.pwr.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.program.Register;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Value;

/**
 * A thread's registers, and what its locals stand for. Temporaries form a stack.
 *
 * <p>Reuse makes no dependency, since every register is set on every path before it is read.
 */
final class RegisterAllocator {
  private final List<Register> all = new ArrayList<>();
  private final Map<String, Integer> namesakes = new HashMap<>();
  private final Map<Symbol.Local, Integer> ofLocal = new HashMap<>();
  private final Map<Symbol.Local, Value> bound = new HashMap<>();
  private final List<Integer> temporaries = new ArrayList<>();
  private int inUse;

  List<Register> all() {
    return all;
  }

  /** Returns the local's own register. Every inlined copy of a procedure has the same ones. */
  int of(Symbol.Local local) {
    return ofLocal.computeIfAbsent(local, key -> add(key.name()));
  }

  /** Lets a local stand for a constant or a register, until it is bound again. */
  void bind(Symbol.Local local, Value value) {
    bound.put(local, value);
  }

  Value valueOf(Symbol.Local local) {
    return Objects.requireNonNull(bound.get(local));
  }

  /** Returns a register that is free until an earlier {@link #mark} is released. */
  int temporary() {
    if (inUse == temporaries.size()) {
      temporaries.add(add("$" + inUse));
    }
    return temporaries.get(inUse++);
  }

  int mark() {
    return inUse;
  }

  void release(int mark) {
    inUse = mark;
  }

  private int add(String name) {
    int count = namesakes.merge(name, 1, Integer::sum);
    all.add(new Register(count == 1 ? name : name + "$" + count, 0));
    return all.size() - 1;
  }
}
