package org.powercheck.explicit.sc;

import java.util.List;
import org.powercheck.program.Observable;

/**
 * What a search wants to know of a run beyond its accesses, and so what the system must keep.
 *
 * @param assertions whether an assertion fails
 * @param ends whether a thread has ended
 * @param observed what is looked at once every thread has ended
 * @param rewrites whether a {@code stwcx.} writes the value that is already there
 */
public record Interest(
    boolean assertions, boolean ends, List<Observable> observed, boolean rewrites) {
  /** Nothing beyond the accesses. */
  public static final Interest ACCESSES = new Interest(false, false, List.of(), false);

  /** Assertions alone. */
  public static final Interest ASSERTIONS = new Interest(true, false, List.of(), false);

  /** What it takes to tell whether a thread is stuck. */
  public static final Interest HANGS = new Interest(false, true, List.of(), true);
}
