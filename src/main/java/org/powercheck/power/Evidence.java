package org.powercheck.power;

import org.powercheck.program.Program;

/** A computation that the machine has run, and in which it has seen a property violated. */
public sealed interface Evidence permits Witness, Counterexample {
  /** Returns the program that was run. */
  Program program();

  /** Returns the model that it was run under. */
  Model model();

  /** Returns the events. */
  Computation computation();

  /** Returns what the events did. */
  Trace trace();
}
