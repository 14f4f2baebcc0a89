package org.powercheck.check;

/** The SMT solver. */
public enum Solver {
  /** Z3; where its native library cannot load, SMTInterpol steps in with a notice. */
  Z3,
  /** Pure Java, and several times slower. */
  SMTINTERPOL
}
