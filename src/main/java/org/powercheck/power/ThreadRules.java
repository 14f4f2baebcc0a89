package org.powercheck.power;

import java.util.List;
import java.util.Objects;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;

/** The rules that order the events of one thread. */
final class ThreadRules {
  private ThreadRules() {}

  /** Checks the rules for satisfying a load, wherever its value comes from. */
  static void checkSatisfy(RunningThread thread, Fetched load) throws ReplayException {
    barrierHoldsLoad(thread, load);
  }

  /** Checks the rules for committing any instruction. */
  static void checkCommit(RunningThread thread, Fetched next, Model model) throws ReplayException {
    powCommit(next);
    commitDependencies(next);
    commitControl(thread, next);
    commitAssume(next);
    if (next.isAccess()) {
      commitAddresses(thread, next, model);
      commitSameAddress(thread, next);
      atomicOrder(thread, next);
    }
    if (next.isWrite()) {
      barrierHoldsStore(thread, next);
    }
    barrierCommit(thread, next);
  }

  /** Checks that a load may read {@code store}, which is not committed yet. */
  static void powEarly(RunningThread thread, Fetched load, Fetched store) throws ReplayException {
    List<Fetched> earlier = thread.inFlightBefore(load);
    int latest = earlier.size() - 1;
    while (latest >= 0 && !mayWriteTo(earlier.get(latest), load)) {
      latest--;
    }
    Rule.POW_EARLY.require(
        latest >= 0 && earlier.get(latest) == store,
        load.id,
        "reads an uncommitted instruction that is not its thread's latest store to the address");
    Rule.POW_EARLY.require(
        store.location != null && store.value != null,
        load.id,
        "reads a store whose address or value is not known");
    atomicEarly(load, store);
  }

  private static boolean mayWriteTo(Fetched store, Fetched load) {
    return store.isWrite() && (store.location == null || store.location.equals(load.location));
  }

  private static void atomicEarly(Fetched load, Fetched store) throws ReplayException {
    Rule.ATOMIC_EARLY.require(!store.isConditional(), load.id, "reads an uncommitted stwcx.");
  }

  private static void powCommit(Fetched next) throws ReplayException {
    Rule.POW_COMMIT.require(!next.committed, next.id, "is committed already");
    Rule.POW_COMMIT.require(
        !(next.command instanceof Command.Unsupported), next.id, "is not supported");
    Rule.POW_COMMIT.require(
        !next.isLoad() || next.result != null, next.id, "commits before it is satisfied");
  }

  private static void commitDependencies(Fetched next) throws ReplayException {
    for (Fetched input : next.inputs.values()) {
      Rule.COMMIT_DEPENDENCIES.require(
          input.committed, next.id, "commits before an instruction that feeds it");
    }
  }

  private static void commitControl(RunningThread thread, Fetched next) throws ReplayException {
    Rule.COMMIT_CONTROL.require(
        thread.allDoneBefore(next, earlier -> earlier.command instanceof Command.Assume),
        next.id,
        "commits before an earlier assume");
  }

  private static void commitAssume(Fetched next) throws ReplayException {
    if (next.command instanceof Command.Assume) {
      Rule.COMMIT_ASSUME.require(
          Objects.requireNonNull(next.value) != 0, next.id, "assumes what is false");
    }
  }

  private static void commitAddresses(RunningThread thread, Fetched next, Model model)
      throws ReplayException {
    for (Fetched earlier : thread.inFlightBefore(next)) {
      if (earlier.command instanceof Command.Access access) {
        boolean settled =
            model == Model.PAPER
                ? earlier.location != null
                : RunningThread.allInputs(earlier, access.address(), input -> input.resultSettled);
        Rule.COMMIT_ADDRESSES.require(
            settled, next.id, "commits before an earlier access's address is settled");
      }
    }
  }

  private static void commitSameAddress(RunningThread thread, Fetched next) throws ReplayException {
    Rule.COMMIT_SAME_ADDRESS.require(
        thread.allDoneBefore(next, earlier -> next.knownLocation().equals(earlier.location)),
        next.id,
        "commits before an earlier access to its address");
  }

  private static void barrierCommit(RunningThread thread, Fetched next) throws ReplayException {
    if (next.is(Barrier.SYNC) || next.is(Barrier.LWSYNC)) {
      Rule.BARRIER_COMMIT.require(
          thread.allDoneBefore(next, earlier -> earlier.isAccess() || earlier.isBarrier()),
          next.id,
          "commits before an earlier access or barrier is done");
    } else if (next.is(Barrier.EIEIO)) {
      Rule.BARRIER_COMMIT.require(
          thread.allDoneBefore(
              next, earlier -> earlier.isWrite() || earlier.isPropagatingBarrier()),
          next.id,
          "commits before an earlier store or barrier is done");
    }
  }

  private static void barrierHoldsLoad(RunningThread thread, Fetched load) throws ReplayException {
    Rule.BARRIER_HOLDS_LOAD.require(
        thread.allDoneBefore(load, earlier -> earlier.isBarrier() && !earlier.is(Barrier.EIEIO)),
        load.id,
        "is satisfied before an earlier barrier is done");
  }

  private static void barrierHoldsStore(RunningThread thread, Fetched store)
      throws ReplayException {
    Rule.BARRIER_HOLDS_STORE.require(
        thread.allDoneBefore(store, Fetched::isBarrier),
        store.id,
        "commits before an earlier barrier is done");
  }

  private static void atomicOrder(RunningThread thread, Fetched next) throws ReplayException {
    Rule.ATOMIC_ORDER.require(
        !next.isAtomic() || thread.allDoneBefore(next, Fetched::isAtomic),
        next.id,
        "commits before an earlier lwarx or stwcx.");
  }
}
