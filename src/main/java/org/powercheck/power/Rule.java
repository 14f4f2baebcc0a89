package org.powercheck.power;

/** The rules that a witness must keep. {@code docs/model.md} states each. */
public enum Rule {
  POW_FETCH,
  POW_LOAD,
  POW_EARLY,
  POW_COMMIT,
  COMMIT_DEPENDENCIES,
  COMMIT_CONTROL,
  COMMIT_ADDRESSES,
  COMMIT_SAME_ADDRESS,
  COMMIT_ASSUME,
  POW_STORE,
  STORE_OWN_THREAD,
  POW_PROP,
  BARRIER_COMMIT,
  BARRIER_HOLDS_LOAD,
  BARRIER_HOLDS_STORE,
  BARRIER_GROUP_A,
  BARRIER_BEFORE_STORE,
  BARRIER_KEY,
  SYNC_ACKNOWLEDGE,
  ATOMIC_RESERVATION,
  ATOMIC_COHERENCE,
  ATOMIC_ORDER,
  ATOMIC_EARLY,
  ATOMIC_KEYS,
  SAME_SIZE,
  FIN_COMM,
  FIN_LD,
  FIN_LD_ST,
  NF_A,
  NF_B,
  HB_CYCLE,
  FAILURE,
  HANG;

  /** Returns the name as the paper and the manual write it, such as {@code FIN-LD}. */
  public String label() {
    return name().replace('_', '-');
  }

  /** Throws unless the rule {@code holds} for the instruction that {@code fault} is said of. */
  void require(boolean holds, Occurrence of, String fault) throws ReplayException {
    if (!holds) {
      throw broken(of, fault);
    }
  }

  ReplayException broken(Occurrence of, String fault) {
    return new ReplayException(this, of + " " + fault);
  }
}
