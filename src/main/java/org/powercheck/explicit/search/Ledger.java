package org.powercheck.explicit.search;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;

/** The states and memory of all the searches that work on one query, from any Java thread. */
public final class Ledger {
  final long memoryLimit;
  private final AtomicLong states = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicLong mostBytes = new AtomicLong();

  Ledger(long memoryLimit) {
    this.memoryLimit = memoryLimit;
  }

  void add(long moreStates, long moreBytes) {
    states.addAndGet(moreStates);
    long held = bytes.addAndGet(moreBytes);
    if (held > mostBytes.get()) {
      mostBytes.accumulateAndGet(held, Math::max);
    }
  }

  /** Takes all memory off the ledger, once the searches that held it are dropped. */
  public void releaseAll() {
    bytes.set(0);
  }

  /** Returns the states found so far. */
  public long states() {
    return states.get();
  }

  boolean isOverLimit() {
    return bytes.get() > memoryLimit;
  }

  /** Returns a finding with the states found in all, and the most bytes held at one time. */
  public EngineResult result(Finding finding) {
    return new EngineResult(finding, Map.of("states", states.get(), "bytes", mostBytes.get()));
  }
}
