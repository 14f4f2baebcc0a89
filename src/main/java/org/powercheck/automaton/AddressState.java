package org.powercheck.automaton;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One address's share of a state: the coherence keys that still matter, in order, and each thread's
 * memory in each head. A key is held as its rank; rank 0 is the initial store. The methods that
 * change something may be called only on a fresh copy.
 *
 * <p>Guesses are lazy. A head's memory is unset until a load reads it or a store reaches it; it
 * then gets a <em>last</em> key, the paper's {@code last-key}, and a <em>first</em> key, which no
 * earlier head may pass. For a load the first key is the paper's guess: either what the earlier
 * heads end with now, or a <em>promise</em>, the key of a store that has yet to be generated.
 */
final class AddressState extends Component {
  static final int UNSET = -1;

  /** The keys that a thread remembers besides its memory. */
  enum Slot {
    /** Its last store, for early reads. */
    STORED(0),
    /** The greatest key that it has read, for FIN-LD. */
    READ(1),
    /** What the access marked enter wrote or read. */
    ENTER(2),
    /** What the access marked leave wrote or read. */
    LEAVE(3);

    private final int offset;

    Slot(int offset) {
      this.offset = offset;
    }
  }

  private static final int SLOTS = Slot.values().length;

  private final int heads;
  private final short[] ranks;
  private Key[] keys;
  private boolean[] promised;

  AddressState(int threads, int heads, int initialContent) {
    this.heads = heads;
    ranks = new short[threads * (2 * heads + SLOTS)];
    Arrays.fill(ranks, (short) UNSET);
    keys = new Key[] {new Key(initialContent, null)};
    promised = new boolean[1];
  }

  private AddressState(AddressState original) {
    heads = original.heads;
    ranks = original.ranks.clone();
    keys = original.keys;
    promised = original.promised;
  }

  AddressState copy() {
    return new AddressState(this);
  }

  private int first(int thread, int head) {
    return thread * (2 * heads + SLOTS) + 2 * head;
  }

  private int last(int thread, int head) {
    return first(thread, head) + 1;
  }

  int get(int thread, Slot slot) {
    return ranks[first(thread, heads) + slot.offset];
  }

  void set(int thread, Slot slot, int rank) {
    ranks[first(thread, heads) + slot.offset] = (short) rank;
  }

  int keyCount() {
    return keys.length;
  }

  Key key(int rank) {
    return keys[rank];
  }

  boolean isPromised(int rank) {
    return rank < promised.length && promised[rank];
  }

  /** Whether a load in this head has to guess what the earlier heads will leave behind. */
  boolean needsGuess(int thread, int head) {
    return head > 0 && ranks[last(thread, head)] == UNSET;
  }

  /** Returns the last key that has reached the thread in this head or an earlier one. */
  int lastKey(int thread, int head) {
    for (int h = head; h >= 0; h--) {
      if (ranks[last(thread, h)] != UNSET) {
        return ranks[last(thread, h)];
      }
    }
    return 0;
  }

  /** Returns the key that this head may not pass; {@link #keyCount} if there is none. */
  int ceiling(int thread, int head) {
    for (int h = head + 1; h < heads; h++) {
      if (ranks[first(thread, h)] != UNSET) {
        return ranks[first(thread, h)];
      }
    }
    return keys.length;
  }

  /** Returns the first head in which the thread guessed a promise, or {@link #UNSET}. */
  int guessedIn(int thread, int promise) {
    for (int head = 0; head < heads; head++) {
      if (ranks[first(thread, head)] == promise) {
        return head;
      }
    }
    return UNSET;
  }

  /** Whether a store with this key may reach the thread in this head. */
  boolean admits(int thread, int head, int rank) {
    return lastKey(thread, head) < rank && rank <= ceiling(thread, head);
  }

  /** Returns the greatest key that a thread with loads ahead has read or written. */
  private int seen(int thread) {
    return Math.max(0, Math.max(get(thread, Slot.READ), get(thread, Slot.STORED)));
  }

  /** Whether the thread could read a store that reaches it in a head, and has read the last one. */
  boolean isReadyFor(int thread, int head, int rank) {
    return rank > seen(thread) && ranks[last(thread, head)] <= seen(thread);
  }

  /** Whether a store below a key has reached the thread, which has yet to read it. */
  boolean hasUnreadBelow(int thread, int rank) {
    for (int head = 0; head < heads; head++) {
      if (ranks[last(thread, head)] > seen(thread) && ranks[last(thread, head)] < rank) {
        return true;
      }
    }
    return false;
  }

  /** Makes a key the thread's memory in a head, by a propagation or by a guess. */
  void reach(int thread, int head, int rank) {
    if (ranks[first(thread, head)] == UNSET) {
      ranks[first(thread, head)] = (short) rank;
    }
    ranks[last(thread, head)] = (short) rank;
  }

  /** Adds a promise of this rank, and moves the keys from there on up by one. */
  void promise(int rank, int content) {
    int above = keys.length - rank;
    Key[] grown = Arrays.copyOf(keys, keys.length + 1);
    boolean[] flags = Arrays.copyOf(promised, grown.length);
    System.arraycopy(keys, rank, grown, rank + 1, above);
    System.arraycopy(promised, rank, flags, rank + 1, above);
    grown[rank] = new Key(content, keys[rank - 1]);
    flags[rank] = true;
    keys = grown;
    promised = flags;
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] >= rank) {
        ranks[i]++;
      }
    }
  }

  /** Records that the store with a promised key has been generated. */
  void keep(int promise) {
    promised = promised.clone();
    promised[promise] = false;
  }

  /** Forgets what a thread remembers only for the sake of later loads. */
  void endLoads(int thread) {
    set(thread, Slot.STORED, UNSET);
    set(thread, Slot.READ, UNSET);
  }

  /** Returns the least head, from a given one on, in which a load can still keep FIN-LD. */
  int leastReadable(int thread, int from) {
    int head = from;
    while (ceiling(thread, head) < get(thread, Slot.READ)) {
      head++;
    }
    return head;
  }

  /**
   * Merges the heads before the first that the thread can still use or that waits for a promise.
   * Their last key stays, behind a first key of 0, which lets no store into an earlier head.
   */
  void mergeBefore(int thread, int usable) {
    int head = 0;
    while (head < usable && !waitsForPromise(thread, head)) {
      head++;
    }
    int wall =
        ranks[last(thread, head)] == UNSET || waitsForPromise(thread, head) ? head - 1 : head;
    if (wall >= 0) {
      short kept = (short) lastKey(thread, wall);
      Arrays.fill(ranks, first(thread, 0), first(thread, wall), (short) UNSET);
      ranks[first(thread, wall)] = 0;
      ranks[last(thread, wall)] = kept;
    }
  }

  private boolean waitsForPromise(int thread, int head) {
    int guess = ranks[first(thread, head)];
    return guess != UNSET && promised[guess] && guessedIn(thread, guess) == head;
  }

  /** Forgets a thread's memory, down to the last head that waits for a promise. */
  void endAccesses(int thread) {
    for (int head = heads - 1; head >= 0; head--) {
      if (waitsForPromise(thread, head)) {
        ranks[last(thread, head)] = ranks[first(thread, head)];
        return;
      }
      ranks[first(thread, head)] = UNSET;
      ranks[last(thread, head)] = UNSET;
    }
  }

  /** The paper's normalisation: drops the keys that nothing holds and closes up the ranks. */
  void normalise() {
    BitSet held = new BitSet(keys.length);
    held.set(0);
    for (short rank : ranks) {
      if (rank != UNSET) {
        held.set(rank);
      }
    }
    if (held.cardinality() == keys.length) {
      return;
    }
    short[] renamed = new short[keys.length];
    Key[] left = new Key[held.cardinality()];
    boolean[] flags = new boolean[left.length];
    short next = 0;
    for (int rank = 0; rank >= 0; rank = held.nextSetBit(rank + 1)) {
      left[next] = keys[rank];
      flags[next] = promised[rank];
      renamed[rank] = next++;
    }
    keys = left;
    promised = flags;
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] != UNSET) {
        ranks[i] = renamed[ranks[i]];
      }
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AddressState that
        && Arrays.equals(ranks, that.ranks)
        && Arrays.equals(promised, that.promised)
        && Arrays.equals(keys, that.keys, (a, b) -> a.content - b.content);
  }

  @Override
  public int hashCode() {
    int hash = 31 * Arrays.hashCode(ranks) + Arrays.hashCode(promised);
    for (Key key : keys) {
      hash = 31 * hash + key.content;
    }
    return hash;
  }
}
