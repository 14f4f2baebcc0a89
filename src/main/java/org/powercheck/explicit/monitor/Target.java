package org.powercheck.explicit.monitor;

/**
 * The attacks that one search makes.
 *
 * @param cell the cell that x accesses, or -1 for every cell and thread
 * @param thread x's thread is this one, or one with the same code
 * @param isWaitedOn whether a load of the cell may belong to an idle round. If not, a load x counts
 *     whatever it reads
 */
public record Target(int cell, int thread, boolean isWaitedOn) {
  /** Every attack. */
  public static final Target ALL = new Target(-1, -1, true);

  boolean isAll() {
    return cell < 0;
  }
}
