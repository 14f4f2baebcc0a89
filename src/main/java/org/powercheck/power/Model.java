package org.powercheck.power;

/** When an earlier access's address counts as settled, so that a later access may commit. */
public enum Model {
  /** Once the loads that feed it are committed, as in Sarkar et al. and herd7. */
  POWER,
  /** Once they are satisfied, as in the paper. This allows more. */
  PAPER
}
