package org.powercheck.automaton;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transition's label: the heads of one instruction's events. Its fetch is in head 0.
 *
 * @param previous the transition before it in the run
 * @param satisfy the head in which a load is satisfied
 * @param key a store's key, or that of a load's source
 * @param propagations the other threads that a store reaches
 */
record Move(
    @Nullable Move previous,
    int thread,
    LocalState.Step step,
    int satisfy,
    int commit,
    @Nullable Key key,
    List<Propagation> propagations) {
  /** A store reaches a thread in a head. */
  record Propagation(int thread, int head) {}
}
