package org.powercheck.syntax.asm.specialize;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.program.Width;

/**
 * Makes overlapping accesses of different sizes fit, where no thread can tell.
 *
 * <p>An access is <em>rigid</em> if it is atomic, or races with another thread's. Any other may be
 * cut into parts, or widened to the rigid location that it lies in. Two rigid accesses that clash
 * are left as they are, and the engine that meets both refuses the program.
 */
final class MixedSizes {
  /** An access of a thread. */
  private static final class Use {
    final Residue thread;
    final int index;
    final Residue.Step step;
    final Command.Access access;
    final Footprint footprint;
    final List<Location> locations;
    @Nullable Boolean isRigid;
    @Nullable Location widenedTo;

    /** The offsets at which it is cut. */
    final BitSet cuts = new BitSet();

    Use(Residue thread, int index, Footprint footprint) {
      this.thread = thread;
      this.index = index;
      this.footprint = footprint;
      step = thread.steps.get(index);
      access = (Command.Access) step.edge().command();
      locations = step.locations();
    }

    /** Returns how far its addresses can be trusted to be really accessed. */
    int certainty() {
      return footprint.isGuessed() ? 0 : locations.size() > 1 ? 1 : 2;
    }

    boolean isBefore(Use other) {
      ThreadPlan mine = thread.thread;
      return Phase.has(other.footprint.phase().joined(), mine.number)
          || other.thread.thread.startsAfter(mine.number, footprint.phase());
    }

    boolean racesWith(Use other) {
      return thread != other.thread
          && (access instanceof Command.Write || other.access instanceof Command.Write)
          && !other.footprint.isDivisible()
          && !isBefore(other)
          && !other.isBefore(this);
    }
  }

  private final List<Residue> threads;
  private final List<Use> uses = new ArrayList<>();
  private final Map<Location, List<Use>> byLocation = new LinkedHashMap<>();

  /** The addresses at which accesses start or end, each with the certainty that one does. */
  private final Map<Long, Integer> boundaries = new HashMap<>();

  private MixedSizes(List<Residue> threads) {
    this.threads = threads;
    for (Residue thread : threads) {
      for (int index = 0; index < thread.steps.size(); index++) {
        Footprint footprint = thread.steps.get(index).footprint();
        if (footprint != null) {
          Use use = new Use(thread, index, footprint);
          uses.add(use);
          use.locations.forEach(
              it -> byLocation.computeIfAbsent(it, key -> new ArrayList<>()).add(use));
        }
      }
    }
  }

  static void reconcile(List<Residue> threads) {
    MixedSizes sizes = new MixedSizes(threads);
    sizes.byLocation.keySet().forEach(sizes::widenInto);
    for (Use use : sizes.uses) {
      if (use.widenedTo == null) {
        sizes.addBoundaries(use, 0);
        sizes.addBoundaries(use, use.access.width().span());
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Use use : sizes.uses) {
        changed |= use.widenedTo == null && sizes.cut(use);
      }
    }
    for (Use use : sizes.uses) {
      if (use.widenedTo != null) {
        new Resizing(use.thread, use.index).widen(use.widenedTo);
      } else if (!use.cuts.isEmpty()) {
        new Resizing(use.thread, use.index).cut(use.cuts);
      }
    }
  }

  /** Returns the locations in use that share a byte with a range. */
  private List<Location> overlapping(long start, int size) {
    List<Location> found = new ArrayList<>();
    for (Width width : Resizing.WIDTHS) {
      for (long from = start - width.span() + 1; from < start + size; from++) {
        if (byLocation.containsKey(new Location(from, width))) {
          found.add(new Location(from, width));
        }
      }
    }
    return found;
  }

  private List<Use> usesOf(Location location) {
    return byLocation.getOrDefault(location, List.of());
  }

  private boolean isRigid(Use use) {
    if (use.isRigid == null) {
      boolean atomic =
          use.access instanceof Command.StoreConditional
              || (use.access instanceof Command.Load load && load.reserve());
      use.isRigid =
          atomic
              || (!use.footprint.isDivisible()
                  && use.locations.stream()
                      .flatMap(it -> overlapping(it.address(), it.width().span()).stream())
                      .anyMatch(it -> usesOf(it).stream().anyMatch(use::racesWith)));
    }
    return use.isRigid;
  }

  /** Widens the accesses within a rigid location, if all of them can be. */
  private void widenInto(Location wide) {
    List<Use> inside = new ArrayList<>();
    for (Location other : overlapping(wide.address(), wide.width().span())) {
      if (!covers(other, wide)) {
        if (!covers(wide, other) || !usesOf(other).stream().allMatch(this::canWiden)) {
          return;
        }
        inside.addAll(usesOf(other));
      }
    }
    if (!inside.isEmpty()
        && usesOf(wide).stream().anyMatch(it -> it.certainty() > 0 && isRigid(it))) {
      inside.forEach(use -> use.widenedTo = wide);
    }
  }

  private static boolean covers(Location outer, Location inner) {
    return outer.address() <= inner.address()
        && inner.address() + inner.width().span() <= outer.address() + outer.width().span();
  }

  /**
   * A widened store reads the bytes around it, and passes its dependencies on to them. That cannot
   * be seen if no other thread is running.
   */
  private boolean canWiden(Use use) {
    if (use.locations.size() > 1 || isRigid(use)) {
      return false;
    }
    Phase phase = use.footprint.phase();
    return use.access instanceof Command.Load
        || threads.stream()
            .map(other -> other.thread)
            .allMatch(
                other ->
                    other == use.thread.thread
                        || Phase.has(phase.joined(), other.number)
                        || other.startsAfter(use.thread.thread.number, phase));
  }

  private void addBoundaries(Use use, int offset) {
    use.locations.forEach(
        it -> boundaries.merge(it.address() + offset, use.certainty(), Math::max));
  }

  /** Cuts an access wherever one of its locations has a boundary; returns whether that is news. */
  private boolean cut(Use use) {
    int size = use.access.width().span();
    int before = use.cuts.cardinality();
    for (Location location : use.locations) {
      for (int offset = 1; offset < size; offset++) {
        if (isBoundary(location.address() + offset) && !isRigid(use)) {
          use.cuts.set(offset);
        }
      }
    }
    for (int start = 0; start < size; ) {
      int end = use.cuts.nextSetBit(start + 1) < 0 ? size : use.cuts.nextSetBit(start + 1);
      start += Integer.highestOneBit(end - start);
      use.cuts.set(start, start < size);
    }
    use.cuts.stream().forEach(offset -> addBoundaries(use, offset));
    return use.cuts.cardinality() > before;
  }

  /** A boundary within a rigid access counts only if it is the more certain of the two. */
  private boolean isBoundary(long address) {
    Integer certainty = boundaries.get(address);
    return certainty != null
        && overlapping(address, 0).stream()
            .flatMap(location -> usesOf(location).stream())
            .noneMatch(use -> use.certainty() >= certainty && isRigid(use));
  }
}
