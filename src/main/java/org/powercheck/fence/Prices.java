package org.powercheck.fence;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntBiFunction;

/** Orders placements by cost, and those of equal cost by how many written fences they change. */
record Prices(List<Site> sites, FenceOptions options) {
  int cost(Site site, int level) {
    return site.at(level).map(options::cost).orElse(0);
  }

  long cost(Placement placement) {
    return sum(placement, this::cost);
  }

  static int changes(Site site, int level) {
    return site.written() > 0 && level != site.written() ? 1 : 0;
  }

  /** Whether the first placement comes before the second. */
  boolean isBetter(Placement first, Placement second) {
    return Comparator.<Placement>comparingLong(this::cost)
            .thenComparingLong(placement -> sum(placement, Prices::changes))
            .compare(first, second)
        < 0;
  }

  long sum(Placement placement, ToIntBiFunction<Site, Integer> weight) {
    long sum = 0;
    for (int site = 0; site < sites.size(); site++) {
      sum += weight.applyAsInt(sites.get(site), placement.level(site));
    }
    return sum;
  }
}
