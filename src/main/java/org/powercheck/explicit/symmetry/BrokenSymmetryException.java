package org.powercheck.explicit.symmetry;

/**
 * Threads that were taken to be alike have turned out not to be, so a search counts for nothing.
 */
public final class BrokenSymmetryException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BrokenSymmetryException() {
    super("two threads are not alike");
  }
}
