package org.powercheck.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Barrier;
import org.powercheck.program.Location;

/** The storage subsystem: coherence keys, and which stores and barriers have reached whom. */
final class Storage {
  /** What has reached one thread. */
  private static final class View {
    final Map<Location, Fetched> stores = new HashMap<>();
    final Map<Location, Fetched> ownStores = new HashMap<>();
    final List<Fetched> barriersInOrder = new ArrayList<>();
    final Set<Fetched> barriers = new HashSet<>();

    /** The greatest key in group A of any of the barriers. */
    long groupAKey;

    long keyAt(Location location) {
      Fetched store = stores.get(location);
      return store == null ? 0 : store.key;
    }
  }

  private final List<View> views = new ArrayList<>();
  private final Set<Long> keys = new HashSet<>();

  /** By barrier. Only the last store to each address is kept: it stands for the earlier ones. */
  private final Map<Fetched, List<Fetched>> groupA = new HashMap<>();

  /** By store, how many barriers had reached its thread when it committed. */
  private final Map<Fetched, Integer> barriersBefore = new HashMap<>();

  Storage(int threads) {
    for (int thread = 0; thread < threads; thread++) {
      views.add(new View());
    }
  }

  /** Returns the last store to a location that reached the thread; null for the initial one. */
  @Nullable Fetched propagated(int thread, Location location) {
    return views.get(thread).stores.get(location);
  }

  void powStore(Fetched store, long key) throws ReplayException {
    Rule.POW_STORE.require(
        key > 0 && !keys.contains(key), store.id, "takes a key that is not positive or not new");
    View own = views.get(store.id.thread());
    barrierKey(own, store, key);
    keys.add(key);
    store.key = key;
    barriersBefore.put(store, own.barriersInOrder.size());
    own.ownStores.put(store.knownLocation(), store);
  }

  private static void barrierKey(View own, Fetched store, long key) throws ReplayException {
    Rule.BARRIER_KEY.require(
        key > own.groupAKey, store.id, "takes a key below a store in group A of a barrier");
  }

  void commitBarrier(Fetched barrier) {
    View own = views.get(barrier.id.thread());
    groupA.put(
        barrier, List.copyOf((barrier.is(Barrier.EIEIO) ? own.ownStores : own.stores).values()));
  }

  void powProp(Fetched sent, int to) throws ReplayException {
    Rule.POW_PROP.require(to >= 0 && to < views.size(), sent.id, "goes to no thread");
    View view = views.get(to);
    List<Fetched> group = groupA.get(sent);
    if (group != null) {
      Rule.POW_PROP.require(!view.barriers.contains(sent), sent.id, "reaches a thread twice");
      barrierGroupA(sent, group, view);
      view.barriers.add(sent);
      view.barriersInOrder.add(sent);
      group.forEach(store -> view.groupAKey = Math.max(view.groupAKey, store.key));
      return;
    }
    Rule.POW_PROP.require(sent.hasStored(), sent.id, "is not a committed store or barrier");
    Rule.POW_PROP.require(
        view.keyAt(sent.knownLocation()) < sent.key,
        sent.id,
        "reaches a thread that has it or a coherence-later store");
    barrierBeforeStore(sent, view);
    view.stores.put(sent.knownLocation(), sent);
  }

  private static void barrierGroupA(Fetched barrier, List<Fetched> group, View view)
      throws ReplayException {
    for (Fetched store : group) {
      Rule.BARRIER_GROUP_A.require(
          view.keyAt(store.knownLocation()) >= store.key,
          barrier.id,
          "reaches a thread before a store of its group A");
    }
  }

  private void barrierBeforeStore(Fetched store, View view) throws ReplayException {
    List<Fetched> barriers = views.get(store.id.thread()).barriersInOrder;
    Rule.BARRIER_BEFORE_STORE.require(
        view.barriers.containsAll(barriers.subList(0, barriersBefore.getOrDefault(store, 0))),
        store.id,
        "reaches a thread before a barrier that preceded it");
  }

  void syncAcknowledge(Fetched sync) throws ReplayException {
    Rule.SYNC_ACKNOWLEDGE.require(
        sync.is(Barrier.SYNC) && !sync.acknowledged, sync.id, "is not an unacknowledged sync");
    for (View view : views) {
      Rule.SYNC_ACKNOWLEDGE.require(
          view.barriers.contains(sync), sync.id, "is acknowledged before it reached every thread");
    }
    sync.acknowledged = true;
  }
}
