package org.powercheck.smt.options;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * The ways in which the SMT engine shrinks its formula. None changes a verdict, but without one a
 * proof may become a bounded answer.
 */
public enum SmtReduction {
  /** A thread does not stop before an instruction that cannot block: a violation survives it. */
  RUN_ON,
  /** Values that reach no address, branch or observed state are left out. */
  RELEVANT_VALUES,
  /** A value passes through each store at most once, which ends the search for possible values. */
  VALUE_DEPTH,
  /** An address or a stored value has only the values that the branches before it let through. */
  BRANCH_VALUES,
  /** A load cannot read what its own thread has surely overwritten. */
  OVERWRITTEN_SOURCES,
  /** With free clocks, a thread's stores to one location arrive everywhere in program order. */
  ARRIVAL_ORDER,
  /** Precedences that follow from unconditional ones are decided before solving. */
  STATIC_ORDER,
  /** A cycle passes a thread through one store, or through accesses to two locations. */
  CRITICAL_CYCLES,
  /** A failure, hang or final state is looked for only among the runs without idle rounds. */
  IDLE_ROUNDS,
  /** A round can be idle although a {@code stwcx.} succeeds, if that writes what was there. */
  SILENT_EXCHANGES,
  /** Such a search unrolls a loop further only once some run has been cut off in that loop. */
  LOOP_BOUNDS,
  /** A search for a failure or hang lets a barrier order only what its thread wrote or read. */
  VIEWS;

  /** All of them. */
  public static final Set<SmtReduction> ALL =
      Collections.unmodifiableSet(EnumSet.allOf(SmtReduction.class));

  /** Returns the name by which a user switches it off. */
  public String label() {
    return "smt-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
