package org.powercheck.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.powercheck.program.Command;

/**
 * The paper's {@code control-state} and {@code reg-value} of one thread, as a node in the graph of
 * all that the thread can do if each load may read any value of the domain. Compared by identity.
 */
final class LocalState {
  /**
   * An instruction that can run next; a load has one step for each value that it may read.
   *
   * @param reads the registers that the instruction reads
   * @param addressReads those of them that make up its address
   * @param content what is loaded or stored, by its index in the domain; -1 if nothing is
   */
  record Step(
      int instruction,
      Command command,
      BitSet reads,
      BitSet addressReads,
      int content,
      LocalState target) {}

  final List<Step> steps = new ArrayList<>(2);

  /** The registers that some path reads before it writes them. */
  final BitSet live;

  /** The addresses that some path from here loads. */
  final BitSet loads = new BitSet();

  /** The addresses that some path from here stores to. */
  final BitSet stores = new BitSet();

  /** The union of the two. */
  final BitSet accesses = new BitSet();

  /** The contents that some path from here stores. */
  final BitSet writes = new BitSet();

  LocalState(BitSet live) {
    this.live = live;
  }

  /** Adds what the steps and their targets do to the four sets; returns whether any grew. */
  boolean lookAhead(List<Content> contents) {
    int before = loads.cardinality() + writes.cardinality();
    for (Step step : steps) {
      if (step.command instanceof Command.Load) {
        loads.set(contents.get(step.content).address());
      } else if (step.command instanceof Command.Store) {
        stores.set(contents.get(step.content).address());
        writes.set(step.content);
      }
      loads.or(step.target.loads);
      stores.or(step.target.stores);
      writes.or(step.target.writes);
    }
    accesses.or(loads);
    accesses.or(stores);
    return loads.cardinality() + writes.cardinality() > before;
  }
}
