package org.powercheck.automaton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.powercheck.automaton.AddressState.Slot;

/**
 * The enter and leave marks of a profile's threads, and with them the state of each hop language. A
 * hop is checked as soon as both its ends are marked, and they are then forgotten. Immutable.
 */
final class Marks extends Component {
  private static final int UNMARKED = -1;
  private static final int HOPPED = -2;

  /** An access that can be marked; {@code rank} is a store's key, or that of a load's source. */
  record Access(int thread, int address, boolean store, int rank) {}

  private final Profile profile;

  /** Per thread, enter then leave: one of the two constants, or 2 × address + 1 for a store. */
  private final int[] ends;

  Marks(Profile profile, int threads) {
    this.profile = profile;
    ends = new int[2 * threads];
    Arrays.setAll(ends, end -> profile.contains(end / 2) ? UNMARKED : HOPPED);
  }

  private Marks(Profile profile, int[] ends) {
    this.profile = profile;
    this.ends = ends;
  }

  private static int end(int thread, Slot mark) {
    return 2 * thread + (mark == Slot.ENTER ? 0 : 1);
  }

  /** Whether the thread's next access may get the mark: enter first, then leave, each once. */
  boolean isDue(int thread, Slot mark) {
    return ends[end(thread, mark)] == UNMARKED
        && (mark == Slot.ENTER || ends[end(thread, Slot.ENTER)] != UNMARKED);
  }

  /**
   * Marks an access, and keeps its key in {@code memory} if the hop's other end is yet to come.
   * Returns null if that end is marked and the two make no hop.
   */
  @Nullable Marks mark(Access access, Slot mark, AddressState memory) {
    boolean enters = mark == Slot.ENTER;
    int partner = enters ? profile.before(access.thread) : profile.after(access.thread);
    Slot opposite = enters ? Slot.LEAVE : Slot.ENTER;
    int waiting = ends[end(partner, opposite)];
    int[] next = ends.clone();
    if (waiting == UNMARKED) {
      next[end(access.thread, mark)] = 2 * access.address + (access.store ? 1 : 0);
      memory.set(access.thread, mark, access.rank);
      return new Marks(profile, next);
    }
    Access other =
        new Access(partner, waiting / 2, waiting % 2 == 1, memory.get(partner, opposite));
    if (!(enters ? hops(other, access) : hops(access, other))) {
      return null;
    }
    next[end(access.thread, mark)] = HOPPED;
    next[end(partner, opposite)] = HOPPED;
    memory.set(partner, opposite, AddressState.UNSET);
    return new Marks(profile, next);
  }

  /** H-ST and H-CF into a store, H-SRC into a load. */
  private static boolean hops(Access leave, Access enter) {
    return leave.address == enter.address
        && (enter.store ? leave.rank < enter.rank : leave.store && leave.rank == enter.rank);
  }

  /** Whether every hop language has accepted. */
  boolean isCycle() {
    for (int end : ends) {
      if (end != HOPPED) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the accesses that the threads have ahead cannot make some hop. */
  boolean mayBecomeCycle(ThreadState[] threads) {
    for (int from : profile.threads()) {
      int to = profile.after(from);
      int leave = ends[end(from, Slot.LEAVE)];
      int enter = ends[end(to, Slot.ENTER)];
      boolean possible;
      if (leave == UNMARKED && enter == UNMARKED) {
        possible = Profile.mayHop(threads[from].local, threads[to].local);
      } else if (leave == UNMARKED) {
        possible = mayMeet(threads[from].local, enter);
      } else {
        possible = leave == HOPPED || mayMeet(threads[to].local, leave);
      }
      if (!possible) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayMeet(LocalState thread, int marked) {
    return (marked % 2 == 1 ? thread.accesses : thread.stores).get(marked / 2);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Marks that && Arrays.equals(ends, that.ends);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(ends);
  }
}
