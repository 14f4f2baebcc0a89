package org.powercheck.engine;

/** Why a search has neither a proof nor a counterexample. Public API. */
public enum Limit {
  /** It searched everything within its bound on loops, and the bound cut off a run. */
  BOUND,
  TIME,
  MEMORY,
  CANCELLED,
  /** Its method cannot settle this program, however long it runs; the message says why. */
  METHOD,
  /** It searched the normal forms of fewer parts than a proof needs. */
  DEGREE,
  /** The program passes a fixed limit that no option raises; the message says which. */
  SIZE
}
