package org.powercheck.fence.template;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A level for each {@link Site}, by the site's index. */
public record Placement(List<Integer> levels) {
  public static Placement of(int sites, IntUnaryOperator level) {
    return new Placement(IntStream.range(0, sites).map(level).boxed().toList());
  }

  public int level(int site) {
    return levels.get(site);
  }

  /** Returns this placement with one level at some sites. */
  public Placement with(List<Integer> sites, int level) {
    Integer[] changed = levels.toArray(Integer[]::new);
    sites.forEach(site -> changed[site] = level);
    return new Placement(List.of(changed));
  }

  /** Whether no fence of this placement is stronger than the other's at the same site. */
  public boolean isAtMost(Placement other) {
    return sitesAbove(other).findAny().isEmpty();
  }

  /** Returns the sites at which this placement has a stronger fence than the other. */
  public IntStream sitesAbove(Placement other) {
    return IntStream.range(0, levels.size()).filter(site -> level(site) > other.level(site));
  }
}
