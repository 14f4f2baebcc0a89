package org.powercheck.check;

/** Which engines decide a program. */
public enum Engine {
  /** The SMT and the explicit engine, each checking the other. */
  BOTH,
  SMT,
  EXPLICIT,
  /** The paper's automaton, repaired and with shortcuts; it handles no barriers or atomics. */
  AUTOMATON
}
