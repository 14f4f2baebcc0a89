package org.powercheck.automaton;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectHashSet;
import com.carrotsearch.hppc.ObjectIntHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A breadth-first search for a final state of the intersection automaton of one profile. */
final class Emptiness {
  private static final int SEEN_BYTES = 64;
  private static final int COMPONENT_BYTES = 200;
  private static final int PENDING_BYTES = 400;
  private static final int STATES_BETWEEN_CHECKS = 64;

  private final Transitions.Setting setting;
  private final Allowance allowance;
  private final ObjectIntHashMap<Component> numbers = new ObjectIntHashMap<>();
  private final ObjectHashSet<IntArrayList> seen = new ObjectHashSet<>();
  private final Deque<State> pending = new ArrayDeque<>();
  private @Nullable State found;

  Emptiness(Transitions.Setting setting, Allowance allowance) {
    this.setting = setting;
    this.allowance = allowance;
  }

  /** Returns the last move of an accepting run, if there is one. */
  Optional<Move> search(State initial) throws Allowance.Spent {
    pending.add(Transitions.start(initial));
    while (found == null && !pending.isEmpty()) {
      Transitions.from(pending.remove(), setting, this::visit);
    }
    return Optional.ofNullable(found).map(state -> state.move);
  }

  long states() {
    return seen.size();
  }

  private void visit(State state) throws Allowance.Spent {
    IntArrayList signature = new IntArrayList(state.threads.length + state.memory.length + 1);
    for (ThreadState thread : state.threads) {
      signature.add(numberOf(thread));
    }
    for (AddressState address : state.memory) {
      signature.add(numberOf(address));
    }
    signature.add(numberOf(state.marks));
    if (found != null || !seen.add(signature)) {
      return;
    }
    pending.add(state);
    if (state.isFinal()) {
      found = state;
    } else if (seen.size() % STATES_BETWEEN_CHECKS == 0) {
      allowance.check(
          states() * (SEEN_BYTES + Integer.BYTES * signature.size())
              + (long) numbers.size() * COMPONENT_BYTES
              + (long) pending.size() * PENDING_BYTES);
    }
  }

  private int numberOf(Component component) {
    if (component.number < 0) {
      component.number = numbers.getOrDefault(component, numbers.size());
      if (component.number == numbers.size()) {
        numbers.put(component, component.number);
      }
    }
    return component.number;
  }
}
