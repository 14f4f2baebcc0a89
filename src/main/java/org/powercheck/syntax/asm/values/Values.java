package org.powercheck.syntax.asm.values;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that something may have.
 *
 * <p>An <em>exact</em> set lists every possible value, and the reader relies on that. Any other set
 * may have any value at all: its members are only a guess at where it points, and an access through
 * it is checked against the guess at run time.
 *
 * @param members in rising order
 * @param isGuess whether it is not exact even if no member has a stride
 */
public record Values(List<Member> members, boolean isGuess) {
  /** No value. */
  public static final Values NONE = new Values(List.of());

  /** Any value, with no guess. */
  public static final Values ANY = new Values(List.of(new Member(0, 1)));

  /** 0 and 1. */
  public static final Values BOOLEAN = new Values(List.of(new Member(0, 0), new Member(1, 0)));

  /**
   * The value {@code anchor}; or, unless the stride is 0, that plus any multiple of the stride. For
   * an address the anchor is the lowest; for a number it is negative if any may be.
   */
  public record Member(long anchor, long stride) {
    // Written out, because the generated methods are slow until they have been compiled.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Member that && anchor == that.anchor && stride == that.stride;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(31 * anchor + stride);
    }
  }

  /** Makes a set that is exact unless a member has a stride. */
  public Values(List<Member> members) {
    this(members, false);
  }

  /** Returns the set of one value. */
  public static Values of(long value) {
    return new Values(List.of(new Member(value, 0)));
  }

  /** Whether the members are all the possible values. */
  public boolean isExact() {
    return !isGuess && isListed();
  }

  /** Whether no member has a stride. */
  public boolean isListed() {
    for (Member member : members) {
      if (member.stride() != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether there is exactly one possible value. */
  public boolean isSingle() {
    return !isGuess && members.size() == 1 && members.get(0).stride() == 0;
  }

  /** Returns the value of a set that {@link #isSingle}. */
  public long single() {
    return members.get(0).anchor();
  }

  /** Whether the only possible value is the one given. */
  public boolean is(long value) {
    return isSingle() && single() == value;
  }

  /** Whether a value is possible. */
  public boolean mayBe(long value) {
    return !isExact() || members.contains(new Member(value, 0));
  }

  /** Returns the values of an exact set, or the anchors of another. */
  public List<Long> anchors() {
    return members.stream().map(Member::anchor).toList();
  }
}
