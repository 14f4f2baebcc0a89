package org.powercheck.explicit.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.Journal;
import org.powercheck.explicit.sc.ScSystem;

/**
 * A system, with the classes of its threads that are alike and a {@link Swap} for each two of a
 * class. Several Java threads may use it at once.
 *
 * <p>No rule of Power, and none of the monitor's, looks at a thread's number, an address or a
 * value. So if a swap turns every step into a step by the same instructions, a state and its image
 * have the same futures, and a search may keep either. The first state need not be its own image.
 *
 * <p>For identical threads that holds by itself. For others it is checked as the search goes: each
 * step that the system works out is followed by every swap, and so are the steps that this leads
 * to. Suppose that a search ends, and all those checks have passed. Take any run, and suppose that
 * the search has expanded an image of one of its states. It has then worked out all steps from that
 * image. Their images under any sequence of swaps have been checked, and among those is the run's
 * next step. So the search has an image of the next state too.
 */
public final class Symmetry {
  /** A true symmetry gives a step few images. A false one might give it ever more. */
  private static final int MOST_STEPS_AT_ONCE = 200_000;

  public final ScSystem system;

  /** By thread, the first thread of its class. */
  private final int[] leaders;

  private final boolean isPlain;
  private final List<Swap> swaps = new ArrayList<>();
  private final @Nullable Swap[][] byPair;
  private final Map<Part, Integer> orbits = new HashMap<>();
  private final Consumer<Journal.Step> follower = this::follow;

  private Symmetry(ScSystem system, int[] leaders, boolean isPlain) {
    this.system = system;
    this.leaders = leaders;
    this.isPlain = isPlain;
    byPair = new Swap[system.threads][system.threads];
    for (int second = 0; second < system.threads; second++) {
      for (int first = leaders[second]; first < second; first++) {
        if (leaders[first] == leaders[second]) {
          Swap swap = new Swap(system, first, second, isPlain);
          byPair[first][second] = swap;
          swaps.add(swap);
        }
      }
    }
  }

  /** Returns the symmetry in which no two threads are alike. */
  public static Symmetry none(ScSystem system) {
    int[] leaders = new int[system.threads];
    Arrays.setAll(leaders, thread -> thread);
    return new Symmetry(system, leaders, true);
  }

  /** Returns the symmetry of the threads that have the very same code. */
  public static Symmetry ofTwins(ScSystem system) {
    int[] leaders = new int[system.threads];
    Arrays.setAll(leaders, system::twin);
    return new Symmetry(system, leaders, true);
  }

  /**
   * Returns the symmetry of the threads that behave alike in some sample runs.
   *
   * @param systems makes a new system of the same program at each call
   * @throws BrokenSymmetryException now or in a later {@link #check}, if they are not alike
   */
  public static Symmetry ofLookalikes(Supplier<ScSystem> systems) {
    ScSystem first = systems.get();
    Symmetry twins = ofTwins(first);
    if (!SampleRuns.mayFindMoreThanTwins(first)) {
      return twins;
    }
    int[] leaders = SampleRuns.leaders(systems.get());
    if (Arrays.equals(leaders, twins.leaders)) {
      return twins;
    }
    first.journal.open();
    Symmetry symmetry = new Symmetry(first, leaders, false);
    SampleRuns.make(first);
    symmetry.check();
    symmetry.swaps.forEach(Swap::makeTotal);
    return symmetry;
  }

  /** Whether only identical threads are alike, so that nothing else changes places with them. */
  public boolean isPlain() {
    return isPlain;
  }

  /** Returns the classes of two or more threads, each in ascending order. */
  public List<int[]> classes() {
    List<int[]> classes = new ArrayList<>();
    for (int leader = 0; !swaps.isEmpty() && leader < leaders.length; leader++) {
      int size = 0;
      int[] members = new int[leaders.length];
      for (int thread = leader; thread < leaders.length; thread++) {
        if (leaders[thread] == leader) {
          members[size++] = thread;
        }
      }
      if (size > 1) {
        classes.add(Arrays.copyOf(members, size));
      }
    }
    return classes;
  }

  /** Returns the swap of two threads of a class, of which the first has the lower number. */
  public Swap swap(int first, int second) {
    return Objects.requireNonNull(byPair[first][second]);
  }

  /** Follows the steps that are new. It must be called before an image is used or a proof given. */
  public void check() {
    if (!isPlain) {
      system.journal.read(follower);
    }
  }

  private void follow(Journal.Step step) {
    if (system.journal.readAtOnce() > MOST_STEPS_AT_ONCE) {
      throw new BrokenSymmetryException();
    }
    for (Swap swap : swaps) {
      swap.follow(step);
    }
  }

  /** Returns all that sequences of swaps make of a part. */
  public Set<Part> orbit(Part part) {
    check();
    List<Part> found = new ArrayList<>(List.of(part));
    Set<Part> orbit = new LinkedHashSet<>(found);
    for (int next = 0; next < found.size(); next++) {
      for (Swap swap : swaps) {
        Part image = found.get(next).image(swap);
        if (orbit.add(image)) {
          found.add(image);
        }
      }
    }
    return orbit;
  }

  /** Whether a move has accessed a cell, so that its images are known. */
  boolean knows(int cell) {
    return swaps.get(0).knows(cell);
  }

  /** Returns a number that a part shares with its images, and with no other. */
  synchronized int orbitNumber(Part part) {
    Integer known = orbits.get(part);
    if (known != null) {
      return known;
    }
    int number = orbits.size();
    orbit(part).forEach(image -> orbits.put(image, number));
    return number;
  }
}
