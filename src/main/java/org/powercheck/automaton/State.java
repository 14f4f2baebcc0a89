package org.powercheck.automaton;

import org.jspecify.annotations.Nullable;

/** A state of the intersection automaton, with the last move of one run that leads to it. */
final class State {
  final ThreadState[] threads;
  final AddressState[] memory;
  final Marks marks;
  final @Nullable Move move;

  State(ThreadState[] threads, AddressState[] memory, Marks marks, @Nullable Move move) {
    this.threads = threads;
    this.memory = memory;
    this.marks = marks;
    this.move = move;
  }

  /** Whether the cycle is closed and every guess has come true, so that the parts fit together. */
  boolean isFinal() {
    if (!marks.isCycle()) {
      return false;
    }
    for (AddressState address : memory) {
      for (int rank = 1; rank < address.keyCount(); rank++) {
        if (address.isPromised(rank)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns false if what the threads have ahead cannot close the cycle or keep some promise. */
  boolean mayBecomeFinal() {
    for (int address = 0; address < memory.length; address++) {
      for (int rank = 1; rank < memory[address].keyCount(); rank++) {
        if (memory[address].isPromised(rank) && !mayKeep(address, rank)) {
          return false;
        }
      }
    }
    return marks.mayBecomeCycle(threads);
  }

  private boolean mayKeep(int address, int promise) {
    int deadline = Integer.MAX_VALUE;
    for (int thread = 0; thread < threads.length; thread++) {
      int head = memory[address].guessedIn(thread, promise);
      if (head != AddressState.UNSET) {
        deadline = Math.min(deadline, head);
      }
    }
    return mayStoreBefore(memory[address].key(promise).content, address, deadline);
  }

  /** Returns false if no thread can still commit a store of the content before a head. */
  boolean mayStoreBefore(int content, int address, int head) {
    for (ThreadState thread : threads) {
      if (thread.local.writes.get(content) && thread.leastCommit(address) < head) {
        return true;
      }
    }
    return false;
  }
}
