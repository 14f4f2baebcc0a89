package org.powercheck.fuzz.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Random choices that depend on nothing but a seed; {@link Random}'s algorithm is specified. */
public final class Dice {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final Random random;

  /** Makes the {@code stream}th independent sequence of a seed. */
  public Dice(long seed, long stream) {
    random = new Random(scramble(scramble(seed) + stream));
  }

  private static long scramble(long value) {
    long bits = (value + 1) * GOLDEN_RATIO;
    bits = (bits ^ (bits >>> 32)) * GOLDEN_RATIO;
    return bits ^ (bits >>> 29);
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Returns a number from {@code least} to {@code most}, both included. */
  public int between(int least, int most) {
    return least + below(most - least + 1);
  }

  public boolean percent(int chance) {
    return below(100) < chance;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** Returns an index into the weights, each as likely as its weight. */
  public int weighted(int... weights) {
    int total = 0;
    for (int weight : weights) {
      total += weight;
    }
    int index = 0;
    for (int left = below(total); left >= weights[index]; index++) {
      left -= weights[index];
    }
    return index;
  }

  public <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
