package org.powercheck.smt.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.program.Command;
import org.powercheck.program.Width;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;

/** Which stores a load can read as far as control flow tells, whatever their addresses. */
public final class Visibility {
  private static final int NONE = -1;

  private final List<Step> writes = new ArrayList<>();

  /** By load, the index of the last store that surely precedes it and writes its location. */
  private final int[] overwriter;

  public Visibility(Unrolling unrolling, boolean hideOverwritten) {
    overwriter = new int[unrolling.steps().size()];
    Arrays.fill(overwriter, NONE);
    for (Step step : unrolling.steps()) {
      if (step.isWrite()) {
        writes.add(step);
      } else if (step.isLoad() && hideOverwritten) {
        overwriter[step.index()] = lastOverwriter(step);
      }
    }
  }

  public static Width width(Step access) {
    return ((Command.Access) access.command()).width();
  }

  private int lastOverwriter(Step load) {
    for (int i = writes.size() - 1; i >= 0 && writes.get(i).thread() == load.thread(); i--) {
      Step store = writes.get(i);
      if (store.address().equals(load.address())
          && width(store) == width(load)
          && !store.isConditional()
          && load.mustFollow(store)) {
        return store.index();
      }
    }
    return NONE;
  }

  /** Returns every store and {@code stwcx.} of the program. */
  List<Step> writes() {
    return writes;
  }

  public boolean seesInitial(Step load) {
    return overwriter[load.index()] == NONE;
  }

  public boolean sees(Step load, Step write) {
    return width(write) == width(load)
        && (write.thread() != load.thread()
            || (load.mayFollow(write) && write.index() >= overwriter[load.index()]));
  }
}
