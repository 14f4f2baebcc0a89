package org.powercheck.syntax.pwr.tree;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.powercheck.program.Barrier;

/** C11's memory orders, and what the standard mapping to Power, with leading syncs, puts there. */
public enum Order {
  RELAXED,
  ACQUIRE,
  RELEASE,
  ACQ_REL,
  SEQ_CST;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the order of a name such as {@code acquire} or {@code memory_order_acquire}. */
  public static Optional<Order> named(String name) {
    String bare = name.replaceFirst("^memory_order_", "");
    // Compilers treat consume as acquire.
    String word = bare.equals("consume") ? ACQUIRE.word() : bare;
    return Arrays.stream(values()).filter(order -> order.word().equals(word)).findFirst();
  }

  /** Returns the barrier before an access. */
  public Optional<Barrier> leading() {
    return this == ACQUIRE ? Optional.empty() : asFence();
  }

  /** Whether a branch and an {@code isync} follow an access that reads. */
  public boolean acquires() {
    return this == ACQUIRE || this == ACQ_REL || this == SEQ_CST;
  }

  /** Returns the barrier that a fence of this order is. */
  public Optional<Barrier> asFence() {
    return switch (this) {
      case RELAXED -> Optional.empty();
      case ACQUIRE, RELEASE, ACQ_REL -> Optional.of(Barrier.LWSYNC);
      case SEQ_CST -> Optional.of(Barrier.SYNC);
    };
  }
}
