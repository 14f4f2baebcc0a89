package org.powercheck.cli.suite;

import java.util.ArrayList;
import java.util.List;

/** Part {@code index} of {@code count}, from 1. Programs are dealt to the parts in turn. */
public record Shard(int index, int count) {
  /** The whole suite. */
  public static final Shard ALL = new Shard(1, 1);

  /** Checks that there is such a part. */
  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException("there is no part " + index + " of " + count);
    }
  }

  /** Returns this part's share of a suite. */
  public <T> List<T> of(List<T> suite) {
    List<T> share = new ArrayList<>();
    for (long at = index - 1L; at < suite.size(); at += count) {
      share.add(suite.get((int) at));
    }
    return share;
  }

  /** Spelled as on the command line. picocli calls it, and a record's own is slow to link. */
  @Override
  public String toString() {
    return index + "/" + count;
  }
}
