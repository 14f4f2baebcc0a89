package org.powercheck.explicit.monitor;

/** The attacks that one search makes: some pairs of x's cell and x's thread, or all. */
public final class Target {
  /** Every attack. */
  public static final Target ALL = new Target(new long[0], true);

  private final long[] threadsByCell;
  private final boolean isWaitedOn;

  /**
   * Takes a set of threads for each cell.
   *
   * @param isWaitedOn whether a load of those cells may belong to an idle round. If not, a load x
   *     counts whatever it reads
   */
  public Target(long[] threadsByCell, boolean isWaitedOn) {
    this.threadsByCell = threadsByCell.clone();
    this.isWaitedOn = isWaitedOn;
  }

  boolean isAll() {
    return threadsByCell.length == 0;
  }

  boolean isWaitedOn() {
    return isWaitedOn;
  }

  /**
   * Whether one of the attacks may succeed. They are images of each other, so one speaks for all.
   */
  public boolean maySucceed(RacePaths paths) {
    int cell = 0;
    while (threadsByCell[cell] == 0) {
      cell++;
    }
    return paths.mayBegin(Long.numberOfTrailingZeros(threadsByCell[cell]), cell);
  }

  /** Returns the threads whose access to a cell may be x. */
  long threads(int cell) {
    if (isAll()) {
      return -1L;
    }
    return cell < threadsByCell.length ? threadsByCell[cell] : 0;
  }
}
