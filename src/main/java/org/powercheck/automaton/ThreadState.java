package org.powercheck.automaton;

import java.util.Arrays;
import java.util.BitSet;
import org.powercheck.power.Model;
import org.powercheck.program.Command;

/**
 * One thread's share of a state: where it stands, and in which head each of its results becomes
 * known or is committed. Heads count from 0. Immutable.
 *
 * <p>An instruction that is not a store commits in the least head that the rules allow, because a
 * later head would only delay others.
 */
final class ThreadState extends Component {
  /** The paper's {@code assume-comm-head}. */
  private static final int ASSUME_COMM = 0;

  /** The paper's {@code addr-comp-head}: from where on all earlier addresses are settled. */
  private static final int ADDR_COMP = 1;

  private static final int SCALARS = 2;

  final LocalState local;
  private final int registers;
  private final byte[] heads;

  ThreadState(LocalState local, int registers, int addresses) {
    this(local, registers, new byte[SCALARS + 2 * registers + 3 * addresses]);
  }

  private ThreadState(LocalState local, int registers, byte[] heads) {
    this.local = local;
    this.registers = registers;
    this.heads = heads;
  }

  private static int regComp(int register) {
    return SCALARS + 2 * register;
  }

  private static int regComm(int register) {
    return regComp(register) + 1;
  }

  private int addrComm(int address) {
    return SCALARS + 2 * registers + 3 * address;
  }

  /** The paper's {@code early-mem-value} is ⊤ below this head. */
  private int earlyFrom(int address) {
    return addrComm(address) + 1;
  }

  /** The commit of the last store to the address: {@code early-mem-value} is ⊥ from here on. */
  private int earlyUntil(int address) {
    return addrComm(address) + 2;
  }

  private int addresses() {
    return (heads.length - addrComm(0)) / 3;
  }

  private int computed(BitSet reads) {
    int head = 0;
    for (int r = reads.nextSetBit(0); r >= 0; r = reads.nextSetBit(r + 1)) {
      head = Math.max(head, heads[regComp(r)]);
    }
    return head;
  }

  private int committed(BitSet reads) {
    int head = 0;
    for (int r = reads.nextSetBit(0); r >= 0; r = reads.nextSetBit(r + 1)) {
      head = Math.max(head, heads[regComm(r)]);
    }
    return head;
  }

  /** Returns the least head in which an instruction that is no access can commit. */
  int leastCommit(LocalState.Step step) {
    return Math.max(committed(step.reads()), heads[ASSUME_COMM]);
  }

  /** Returns a head before which no further access to the address can commit. */
  int leastCommit(int address) {
    return Math.max(heads[ASSUME_COMM], Math.max(heads[ADDR_COMP], heads[addrComm(address)]));
  }

  /** Returns the least head in which an access can commit, its being satisfied aside. */
  int leastCommit(LocalState.Step access, int address) {
    return Math.max(leastCommit(access), leastCommit(address));
  }

  /** Returns the least head in which a load can be satisfied. */
  int leastSatisfy(LocalState.Step load, int address) {
    return Math.max(computed(load.reads()), heads[earlyFrom(address)]);
  }

  /** Returns the least head in which a load reads memory; before it, it reads early. */
  int leastMemoryRead(int address) {
    return heads[earlyUntil(address)];
  }

  /** MH-ASSIGN and MH-ASSUME; other local instructions order nothing. */
  ThreadState afterLocal(LocalState.Step step) {
    byte[] next = heads.clone();
    if (step.command() instanceof Command.Assign assign) {
      next[regComp(assign.target())] = (byte) computed(step.reads());
      next[regComm(assign.target())] = (byte) leastCommit(step);
    } else if (step.command() instanceof Command.Assume) {
      next[ASSUME_COMM] = (byte) leastCommit(step);
    }
    return moved(step.target(), next);
  }

  /** The thread's side of MH-LOAD. */
  ThreadState afterLoad(LocalState.Step load, int address, int satisfy, int commit, Model model) {
    byte[] next = afterAccess(load, address, commit, model);
    int target = load.command().writes().orElseThrow();
    next[regComp(target)] = (byte) satisfy;
    next[regComm(target)] = (byte) commit;
    return moved(load.target(), next);
  }

  /** The thread's side of MH-STORE. Until its address is known, it blocks every early read. */
  ThreadState afterStore(LocalState.Step store, int address, int commit, Model model) {
    byte[] next = afterAccess(store, address, commit, model);
    int addressKnown = computed(store.addressReads());
    for (int other = 0; other < addresses(); other++) {
      int from = Math.max(heads[earlyFrom(other)], addressKnown);
      next[earlyFrom(other)] = (byte) Math.min(from, heads[earlyUntil(other)]);
    }
    next[earlyFrom(address)] = (byte) computed(store.reads());
    next[earlyUntil(address)] = (byte) commit;
    return moved(store.target(), next);
  }

  private byte[] afterAccess(LocalState.Step access, int address, int commit, Model model) {
    byte[] next = heads.clone();
    BitSet reads = access.addressReads();
    int settled = model == Model.PAPER ? computed(reads) : committed(reads);
    next[ADDR_COMP] = (byte) Math.max(heads[ADDR_COMP], settled);
    next[addrComm(address)] = (byte) commit;
    return next;
  }

  /** Makes the next state, less the heads that nothing ahead of it asks for. */
  private ThreadState moved(LocalState target, byte[] next) {
    for (int register = 0; register < registers; register++) {
      if (!target.live.get(register)) {
        next[regComp(register)] = 0;
        next[regComm(register)] = 0;
      }
    }
    for (int address = 0; address < addresses(); address++) {
      if (!target.accesses.get(address)) {
        next[addrComm(address)] = 0;
      }
      if (!target.loads.get(address)) {
        next[earlyFrom(address)] = 0;
        next[earlyUntil(address)] = 0;
      }
    }
    if (target.accesses.isEmpty()) {
      Arrays.fill(next, (byte) 0);
    }
    return new ThreadState(target, registers, next);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ThreadState that
        && local == that.local
        && Arrays.equals(heads, that.heads);
  }

  @Override
  public int hashCode() {
    return 31 * local.hashCode() + Arrays.hashCode(heads);
  }
}
