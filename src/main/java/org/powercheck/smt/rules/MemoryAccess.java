package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.powercheck.program.Location;
import org.powercheck.program.Width;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.values.GuardedValue;
import org.powercheck.smt.values.Visibility;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/** A load, store or {@code stwcx.} that may be executed. */
public final class MemoryAccess {
  public final Step step;

  /** The number among all accesses, which rises along each thread. */
  public final int index;

  public final Width width;
  public final GuardedValue address;

  /** It is executed and, if it is a {@code stwcx.}, succeeds. */
  public final Formula effective;

  /** The accesses that may have the same location, this one included, by index. */
  public List<MemoryAccess> aliases = List.of();

  private MemoryAccess(Step step, int index, PathEncoding paths) {
    this.step = step;
    this.index = index;
    width = Visibility.width(step);
    address = paths.value(step.address(), step);
    effective = paths.effective(step);
  }

  /** Returns the accesses among the steps, by index. */
  static List<MemoryAccess> among(List<Step> steps, PathEncoding paths, Problem problem) {
    List<MemoryAccess> all = new ArrayList<>();
    Map<Location, List<MemoryAccess>> byLocation = new HashMap<>();
    for (Step step : steps) {
      if ((step.isLoad() || step.isWrite()) && !paths.executed(step).isFalse()) {
        MemoryAccess access = new MemoryAccess(step, all.size(), paths);
        all.add(access);
        for (Location location : access.locations()) {
          List<MemoryAccess> sharing =
              byLocation.computeIfAbsent(location, unused -> new ArrayList<>());
          sharing.add(access);
          access.aliases = sharing;
        }
      }
    }
    for (MemoryAccess access : all) {
      if (access.address.guards().size() > 1) {
        Set<MemoryAccess> union = new LinkedHashSet<>();
        for (Location location : access.locations()) {
          problem.tick();
          union.addAll(byLocation.getOrDefault(location, List.of()));
        }
        access.aliases = all.stream().filter(union::contains).toList();
      }
    }
    return all;
  }

  public List<Location> locations() {
    List<Location> locations = new ArrayList<>(address.guards().size());
    for (long value : address.guards().keySet()) {
      locations.add(new Location(value, width));
    }
    return locations;
  }

  public int thread() {
    return step.thread();
  }

  /** Returns the formula for the two having the same location, given that both are executed. */
  public Formula sameLocation(Problem problem, MemoryAccess other) {
    if (width != other.width) {
      return Formula.FALSE;
    }
    if (step.address().equals(other.step.address())) {
      return Formula.TRUE;
    }
    return step.address().isConstant()
        ? other.address.is(step.address().constant())
        : address.sameAs(problem, other.address);
  }

  /**
   * Whether an earlier load or plain store is on every path to this access and has its location.
   * What holds between neighbours then carries over to the accesses before that one.
   */
  boolean isShieldedBy(Problem problem, MemoryAccess earlier) {
    return step.mustFollow(earlier.step)
        && !earlier.step.isConditional()
        && sameLocation(problem, earlier).isTrue();
  }

  /** Returns the aliases that may come before this one, from the nearest to the first shield. */
  List<MemoryAccess> earlierAccesses(Problem problem) {
    return earlier(problem, false);
  }

  /** Like {@link #earlierAccesses}, for stores alone. */
  List<MemoryAccess> earlierStores(Problem problem) {
    return earlier(problem, true);
  }

  private List<MemoryAccess> earlier(Problem problem, boolean storesOnly) {
    List<MemoryAccess> earlier = new ArrayList<>();
    for (int i = aliases.size() - 1; i >= 0; i--) {
      problem.tick();
      MemoryAccess other = aliases.get(i);
      if (step.mayFollow(other.step) && (other.step.isWrite() || !storesOnly)) {
        earlier.add(other);
        if (isShieldedBy(problem, other)) {
          break;
        }
      }
    }
    return earlier;
  }
}
