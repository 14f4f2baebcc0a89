package org.powercheck.fence.cost;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.powercheck.fence.FenceOptions;
import org.powercheck.fence.template.Placement;
import org.powercheck.fence.template.Site;

/** Orders placements by cost, and those of equal cost by how many written fences they change. */
public record Prices(List<Site> sites, FenceOptions options) {
  public int cost(Site site, int level) {
    return site.at(level).map(options::cost).orElse(0);
  }

  public long cost(Placement placement) {
    return sum(placement, this::cost);
  }

  public static int changes(Site site, int level) {
    return site.written() > 0 && level != site.written() ? 1 : 0;
  }

  /** Whether the first placement comes before the second. */
  public boolean isBetter(Placement first, Placement second) {
    return Comparator.<Placement>comparingLong(this::cost)
            .thenComparingLong(placement -> sum(placement, Prices::changes))
            .compare(first, second)
        < 0;
  }

  public long sum(Placement placement, ToIntBiFunction<Site, Integer> weight) {
    long sum = 0;
    for (int site = 0; site < sites.size(); site++) {
      sum += weight.applyAsInt(sites.get(site), placement.level(site));
    }
    return sum;
  }
}
