package org.powercheck.fence;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.powercheck.check.CheckOptions;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.ReadOptions;

/** How to repair a program. Immutable: each {@code with} method returns a changed copy. */
public final class FenceOptions {
  /** The highest cost that a fence can be given. */
  public static final int MAX_COST = 1_000_000;

  private final Map<Barrier, Integer> costs;
  private final boolean weakening;
  private final ReadOptions reading;
  private final CheckOptions search;

  private FenceOptions(
      Map<Barrier, Integer> costs, boolean weakening, ReadOptions reading, CheckOptions search) {
    this.costs = costs;
    this.weakening = weakening;
    this.reading = reading;
    this.search = search;
  }

  /** Returns the defaults: sync costs 3, lwsync 2, isync 1, and written fences stay as they are. */
  public static FenceOptions defaults() {
    return new FenceOptions(
        Map.of(Barrier.SYNC, 3, Barrier.LWSYNC, 2, Barrier.ISYNC, 1, Barrier.EIEIO, 2),
        false,
        ReadOptions.defaults(),
        CheckOptions.defaults());
  }

  /**
   * Sets a fence's cost, from 1 to {@link #MAX_COST}. No {@code eieio} is ever added; its cost, by
   * default 2, counts when a written one may be dropped.
   */
  public FenceOptions withCost(Barrier barrier, int cost) {
    if (cost < 1 || cost > MAX_COST) {
      throw new IllegalArgumentException(
          "the cost of " + barrier.mnemonic() + " must be from 1 to " + MAX_COST + ", not " + cost);
    }
    Map<Barrier, Integer> changed = new EnumMap<>(costs);
    changed.put(barrier, cost);
    return new FenceOptions(changed, weakening, reading, search);
  }

  /**
   * Chooses whether written fences may be weakened and dropped. A correct program then gets no new
   * or stronger fence; in any other, every place is open.
   */
  public FenceOptions withWeakening(boolean value) {
    return new FenceOptions(costs, value, reading, search);
  }

  /** Sets constants of the algorithm language. The repair holds for these values only. */
  public FenceOptions withDefines(Map<String, Long> value) {
    return withReading(reading.withDefines(value));
  }

  /** Sets how the text is read: its constants, its file and, for C, the compiler. */
  public FenceOptions withReading(ReadOptions value) {
    return new FenceOptions(costs, weakening, value, search);
  }

  /**
   * Sets the properties to repair for, which are robustness if none are chosen, and the model, the
   * solver, the reductions, the bound, the memory limit and the time for the whole repair. The
   * choice of engine is not used.
   */
  public FenceOptions withSearch(CheckOptions value) {
    return new FenceOptions(costs, weakening, reading, value);
  }

  /** Returns what one fence in the text costs, however often it runs. */
  public int cost(Barrier barrier) {
    return Objects.requireNonNull(costs.get(barrier));
  }

  public boolean weakening() {
    return weakening;
  }

  public Map<String, Long> defines() {
    return reading.defines();
  }

  public ReadOptions reading() {
    return reading;
  }

  public CheckOptions search() {
    return search;
  }
}
