package org.powercheck.engine;

/** Why an engine has neither a proof nor a violation. */
public enum Limit {
  /** It searched everything within its bound, and the bound cut off a run. */
  BOUND,
  TIME,
  MEMORY,
  CANCELLED,
  /** Its method cannot settle this program, however long it runs; the message says why. */
  METHOD
}
