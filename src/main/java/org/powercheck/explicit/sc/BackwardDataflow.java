package org.powercheck.explicit.sc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.powercheck.explicit.sc.ThreadCode.Op;

/** The worklist of a backward data-flow analysis. */
final class BackwardDataflow {
  private BackwardDataflow() {}

  /**
   * Applies {@code transfer}, which says whether the facts at an instruction's source state grew,
   * until they grow no more.
   */
  static void untilStable(List<Op> ops, int states, Predicate<Op> transfer) {
    int[] firstInto = new int[states];
    int[] nextInto = new int[ops.size()];
    Arrays.fill(firstInto, -1);
    for (int i = 0; i < ops.size(); i++) {
      int to = ops.get(i).instruction().to();
      nextInto[i] = firstInto[to];
      firstInto[to] = i;
    }
    BitSet pending = new BitSet();
    pending.set(0, ops.size());
    while (!pending.isEmpty()) {
      int i = pending.length() - 1;
      pending.clear(i);
      if (transfer.test(ops.get(i))) {
        for (int j = firstInto[ops.get(i).instruction().from()]; j >= 0; j = nextInto[j]) {
          pending.set(j);
        }
      }
    }
  }

  /** Adds to a set and says whether it grew. */
  static boolean addAll(BitSet set, BitSet more) {
    int size = set.cardinality();
    set.or(more);
    return set.cardinality() > size;
  }
}
