package org.powercheck.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.powercheck.program.Location;

/** The rules that the last state of a computation must keep. */
final class FinalRules {
  private FinalRules() {}

  static void check(List<RunningThread> threads) throws ReplayException {
    List<Fetched> all = new ArrayList<>();
    threads.forEach(thread -> all.addAll(thread.fetched()));
    finComm(all);
    sameSize(all);
    for (RunningThread thread : threads) {
      finLd(thread.fetched());
      finLdSt(thread.fetched());
      atomicKeys(thread.fetched());
      atomicPairs(thread.fetched(), all);
    }
  }

  private static void finComm(List<Fetched> all) throws ReplayException {
    for (Fetched next : all) {
      Rule.FIN_COMM.require(next.committed, next.id, "is never committed");
    }
  }

  private static void sameSize(List<Fetched> all) throws ReplayException {
    NavigableMap<Long, Location> seen = new TreeMap<>();
    for (Fetched access : all) {
      Location location = access.location;
      if (location != null) {
        Map.Entry<Long, Location> below = seen.floorEntry(location.address());
        Map.Entry<Long, Location> above = seen.higherEntry(location.address());
        Rule.SAME_SIZE.require(
            (below == null || !location.clashesWith(below.getValue()))
                && (above == null || !location.clashesWith(above.getValue())),
            access.id,
            "overlaps an access of another size");
        seen.put(location.address(), location);
      }
    }
  }

  private static void finLd(List<Fetched> thread) throws ReplayException {
    Map<Location, Long> lastRead = new HashMap<>();
    for (Fetched load : thread) {
      if (load.isLoad()) {
        Long earlier = lastRead.put(load.knownLocation(), load.sourceKey());
        Rule.FIN_LD.require(
            earlier == null || earlier <= load.sourceKey(),
            load.id,
            "reads an older store than an earlier load did");
      }
    }
  }

  private static void finLdSt(List<Fetched> thread) throws ReplayException {
    Map<Location, Long> lastWritten = new HashMap<>();
    for (Fetched next : thread) {
      if (next.hasStored()) {
        lastWritten.put(next.knownLocation(), next.key);
      } else if (next.isLoad()) {
        Rule.FIN_LD_ST.require(
            lastWritten.getOrDefault(next.knownLocation(), 0L) <= next.sourceKey(),
            next.id,
            "reads an older store than its thread wrote");
      }
    }
  }

  private static void atomicKeys(List<Fetched> thread) throws ReplayException {
    long last = 0;
    for (Fetched store : thread) {
      if (store.isConditional() && store.hasStored()) {
        Rule.ATOMIC_KEYS.require(store.key > last, store.id, "has a key below an earlier stwcx.");
        last = store.key;
      }
    }
  }

  private static void atomicPairs(List<Fetched> thread, List<Fetched> all) throws ReplayException {
    Fetched reservation = null;
    for (Fetched next : thread) {
      if (next.isConditional() && next.hasStored()) {
        if (reservation == null || !reservation.knownLocation().equals(next.location)) {
          throw Rule.ATOMIC_RESERVATION.broken(next.id, "succeeds without a reservation");
        }
        atomicCoherence(reservation, next, all);
      }
      if (next.isAtomic()) {
        reservation = next.isLoad() ? next : null;
      }
    }
  }

  private static void atomicCoherence(Fetched load, Fetched store, List<Fetched> all)
      throws ReplayException {
    for (Fetched other : all) {
      boolean between = other.key > load.sourceKey() && other.key < store.key;
      Rule.ATOMIC_COHERENCE.require(
          !between
              || other.id.thread() == store.id.thread()
              || !store.knownLocation().equals(other.location),
          store.id,
          "succeeds although another thread stored after its lwarx's source");
    }
  }
}
