package org.powercheck.power;

import org.jspecify.annotations.Nullable;

/** A step of the Power machine. */
public sealed interface Event {
  /** Returns the execution of an instruction that the event belongs to. */
  Occurrence of();

  /** The thread fetches the instruction with this index in its automaton. */
  record Fetch(Occurrence of, int instruction) implements Event {}

  /** A load is satisfied, from memory or by an early read. */
  record Load(Occurrence of, long address, Occurrence source) implements Event {}

  /** An instruction that writes no memory commits; a {@code stwcx.} that commits so has failed. */
  record Commit(Occurrence of) implements Event {}

  /**
   * A store commits with a coherence key, which is positive and unique across all addresses. Its
   * propagation to its own thread must be the next event.
   */
  record CommitStore(Occurrence of, long address, long key) implements Event {}

  /**
   * A store or barrier reaches a thread. A barrier too reaches its own thread right after its
   * commit, except {@code isync}, which does not propagate.
   */
  record Propagate(Occurrence of, int to) implements Event {
    // Written out, because linking a record's generated methods slows every start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Propagate that && of.equals(that.of) && to == that.to;
    }

    @Override
    public int hashCode() {
      return 31 * of.hashCode() + to;
    }
  }

  /** A {@code sync} is acknowledged. */
  record Acknowledge(Occurrence of) implements Event {}
}
