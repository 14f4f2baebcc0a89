package org.powercheck.syntax.asm.specialize;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.startup.Startup;
import org.powercheck.syntax.asm.values.ValueArithmetic;
import org.powercheck.syntax.asm.values.Values;

/**
 * Which bytes are shared, and what may be stored in them at any time.
 *
 * <p>A byte is <em>private</em> while nobody writes it, or while one thread alone accesses it, with
 * plain loads and stores at constant addresses. A private byte becomes part of a register. Every
 * byte is taken to be private until an access shows that it is not, and then the threads are
 * followed again. A global that is written is never private, so that its final value can be seen.
 */
final class SharedMemory {
  private static final int NOBODY = -1;

  /**
   * Who stores where, and when.
   *
   * @param joined the threads that have been joined by then
   * @param isPlain whether it is no atomic, and has a constant address
   */
  record Store(long address, int size, int thread, long joined, boolean isPlain) {
    /** A store after a join is too late for the joined thread, and for its own before the join. */
    boolean isVisibleTo(int reader, Phase phase) {
      return reader == thread ? (joined & ~phase.maybeJoined()) == 0 : !Phase.has(joined, reader);
    }
  }

  private record Load(int thread, long maybeJoined, int size) {}

  private static final class ByteUse {
    int owner = NOBODY;
    boolean isWritten;
    boolean isExposed;

    /** Whether a private access starts here or ends just before. */
    boolean isBoundary;

    final List<Store> stores = new ArrayList<>(0);

    /** What loads that start here may read, since the last change to a store that they overlap. */
    final Map<Load, Values> loads = new HashMap<>(0);

    boolean isShared() {
      return isWritten && isExposed;
    }
  }

  private final Startup startup;
  private final ValueArithmetic arithmetic;
  private final Runnable onChange;
  private final LongObjectHashMap<ByteUse> uses = new LongObjectHashMap<>();
  private final Map<Store, Values> stored = new HashMap<>();
  private int conflict = Integer.MAX_VALUE;

  SharedMemory(Startup startup, ValueArithmetic arithmetic, Runnable onChange) {
    this.startup = startup;
    this.arithmetic = arithmetic;
    this.onChange = onChange;
  }

  /** Returns how many threads the start-up may create, if an access has shown it to have more. */
  OptionalInt conflict() {
    return conflict == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(conflict);
  }

  /**
   * Notes an access, and returns whether all its bytes are still private.
   *
   * @param isPlain whether it is no atomic, and has a constant address
   */
  boolean note(ThreadPlan thread, long address, int size, boolean isWrite, boolean isPlain) {
    boolean anyShared = false;
    for (int offset = 0; offset < size; offset++) {
      ByteUse use = use(address + offset);
      boolean foreign = use.owner != NOBODY && use.owner != thread.number;
      use.owner = thread.number;
      update(use, isWrite, foreign || !isPlain || (isWrite && AddressSpace.isGlobal(address)));
      anyShared |= use.isShared();
      int threads = startup.conflict(address + offset, isWrite);
      if (threads >= thread.rank) {
        conflict = Math.min(conflict, threads);
      }
    }
    for (int offset = 0; anyShared && offset < size; offset++) {
      update(use(address + offset), false, true);
    }
    return !anyShared;
  }

  private void update(ByteUse use, boolean written, boolean exposed) {
    boolean before = use.isShared();
    use.isWritten |= written;
    use.isExposed |= exposed;
    if (use.isShared() != before) {
      onChange.run();
    }
  }

  /** Returns the pieces of a private access, so that any two pieces are equal or disjoint. */
  List<Piece> pieces(long address, int size) {
    for (long boundary : new long[] {address, address + size}) {
      if (!use(boundary).isBoundary) {
        use(boundary).isBoundary = true;
        onChange.run();
      }
    }
    List<Piece> pieces = new ArrayList<>(1);
    for (int start = 0, end = 1; end <= size; end++) {
      if (use(address + end).isBoundary) {
        pieces.add(new Piece(address + start, end - start));
        start = end;
      }
    }
    return pieces;
  }

  void store(Store store, Values values) {
    Values before = stored.get(store);
    Values united = before == null ? values : arithmetic.union(before, values);
    if (united.equals(before)) {
      return;
    }
    stored.put(store, united);
    for (int offset = 1 - Long.BYTES; offset < store.size(); offset++) {
      use(store.address() + offset).loads.clear();
      if (before == null && offset >= 0) {
        use(store.address() + offset).stores.add(store);
      }
    }
    onChange.run();
  }

  /**
   * Whether a load sees only its own thread's plain stores, if any. It must then read the last of
   * them, of which the thread can keep a private copy.
   */
  boolean seesOnlyOwnStores(int thread, Phase phase, long address, int size) {
    for (int offset = 0; offset < size; offset++) {
      for (Store store : use(address + offset).stores) {
        if (store.isVisibleTo(thread, phase) && !(store.thread() == thread && store.isPlain())) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns what a load may read. */
  Values load(int thread, Phase phase, long address, int size) {
    return use(address)
        .loads
        .computeIfAbsent(
            new Load(thread, phase.maybeJoined(), size),
            key -> gather(thread, phase, address, size));
  }

  /** Each run of bytes that the same stores cover is read alone. */
  private Values gather(int thread, Phase phase, long address, int size) {
    Values whole = Values.NONE;
    for (int start = 0, end = 1; end <= size; end++) {
      List<Store> stores = use(address + start).stores;
      if (end < size && stores.equals(use(address + end).stores)) {
        continue;
      }
      long from = address + start;
      int length = end - start;
      List<Values> sources = new ArrayList<>();
      sources.add(Values.of(startup.space().bytes().read(from, length)));
      for (Store store : stores) {
        if (store.isVisibleTo(thread, phase)) {
          Values values = Objects.requireNonNull(stored.get(store));
          sources.add(
              store.size() == length
                  ? values
                  : arithmetic.extract(values, from - store.address(), length));
        }
      }
      whole = arithmetic.insert(whole, start, arithmetic.union(sources));
      start = end;
    }
    return whole;
  }

  private ByteUse use(long address) {
    ByteUse use = uses.get(address);
    if (use == null) {
      use = new ByteUse();
      uses.put(address, use);
    }
    return use;
  }
}
