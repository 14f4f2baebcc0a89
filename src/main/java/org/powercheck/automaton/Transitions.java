package org.powercheck.automaton;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.automaton.AddressState.Slot;
import org.powercheck.power.Model;
import org.powercheck.program.Command;

/**
 * The transitions of the multiheaded automaton that one instruction makes from one state.
 *
 * <p>Without barriers, a computation stays valid and keeps its trace if it loses the propagations
 * that no load reads. So a run is dropped once such a propagation shows: when the store is
 * overwritten, passed over or left behind unread.
 */
final class Transitions {
  /** The most local instructions that join the transition before them; a local loop has no end. */
  private static final int MOST_JOINED = 64;

  /** What all transitions of a search have in common. */
  record Setting(Domain domain, Model model, int heads) {}

  /** Takes the transitions' targets. */
  interface Sink {
    void accept(State target) throws Allowance.Spent;
  }

  private final Setting setting;
  private final State from;
  private final int thread;
  private final ThreadState runner;
  private final LocalState.Step step;
  private final int address;
  private final Sink sink;

  private Transitions(Setting setting, State from, int thread, LocalState.Step step, Sink sink) {
    this.setting = setting;
    this.from = from;
    this.thread = thread;
    this.runner = from.threads[thread];
    this.step = step;
    this.address =
        step.content() < 0 ? -1 : setting.domain.contents().get(step.content()).address();
    this.sink = sink;
  }

  /** Gives the sink every successor of a state from which a final state may be reached. */
  static void from(State state, Setting setting, Sink sink) throws Allowance.Spent {
    for (int thread = 0; thread < state.threads.length; thread++) {
      LocalState local = state.threads[thread].local;
      if (!local.accesses.isEmpty()) {
        for (LocalState.Step step : local.steps) {
          new Transitions(setting, state, thread, step, sink).generate();
        }
      }
    }
  }

  /** Runs the local instructions that each thread of the initial state has to begin with. */
  static State start(State initial) {
    State state = initial;
    for (int thread = 0; thread < initial.threads.length; thread++) {
      state = runLocals(state, thread);
    }
    return state;
  }

  /** Local instructions neither see nor affect other threads, so a forced one runs at once. */
  private static State runLocals(State start, int thread) {
    State state = start;
    for (int joined = 0; joined < MOST_JOINED; joined++) {
      LocalState local = state.threads[thread].local;
      if (local.accesses.isEmpty()
          || local.steps.size() != 1
          || local.steps.get(0).content() >= 0) {
        break;
      }
      state = mhLocal(state, thread, local.steps.get(0));
    }
    return state;
  }

  private static State mhLocal(State state, int thread, LocalState.Step step) {
    ThreadState[] threads = state.threads.clone();
    int commit = threads[thread].leastCommit(step);
    threads[thread] = threads[thread].afterLocal(step);
    Move move = new Move(state.move, thread, step, commit, commit, null, List.of());
    return new State(threads, state.memory, state.marks, move);
  }

  private void generate() throws Allowance.Spent {
    if (step.command() instanceof Command.Load) {
      mhLoad();
    } else if (step.command() instanceof Command.Store) {
      mhStore();
    } else {
      State next = runLocals(mhLocal(from, thread, step), thread);
      arrive(next.threads, from.memory.clone(), from.marks, next.move);
    }
  }

  private void mhLoad() throws Allowance.Spent {
    AddressState memory = from.memory[address];
    int head = runner.leastSatisfy(step, address);
    if (head < runner.leastMemoryRead(address)) {
      read(memory, head, memory.get(thread, Slot.STORED), false);
      head = runner.leastMemoryRead(address);
    }
    for (; head < setting.heads; head++) {
      boolean guessing = memory.needsGuess(thread, head);
      read(memory, head, memory.lastKey(thread, head), guessing);
      if (guessing && from.mayStoreBefore(step.content(), address, head)) {
        guessPromise(memory, head);
      }
    }
  }

  /** MH-GUESS, put off until now: the head starts with a store that is yet to be generated. */
  private void guessPromise(AddressState memory, int head) throws Allowance.Spent {
    int ceiling = memory.ceiling(thread, head);
    for (int rank = memory.lastKey(thread, head) + 1; rank <= ceiling; rank++) {
      if (memory.isPromised(rank)) {
        read(memory, head, rank, true);
      }
      AddressState promising = memory.copy();
      promising.promise(rank, step.content());
      read(promising, head, rank, true);
    }
  }

  private void read(AddressState before, int head, int rank, boolean guessed)
      throws Allowance.Spent {
    if (before.key(rank).content != step.content()
        || rank < before.get(thread, Slot.READ)
        || before.hasUnreadBelow(thread, rank)) {
      return;
    }
    AddressState memory = before.copy();
    if (guessed) {
      memory.reach(thread, head, rank);
    }
    memory.set(thread, Slot.READ, rank == 0 ? AddressState.UNSET : rank);
    int commit = Math.max(head, runner.leastCommit(step, address));
    finishAccess(
        runner.afterLoad(step, address, head, commit, setting.model),
        memory,
        rank,
        new Move(from.move, thread, step, head, commit, memory.key(rank), List.of()));
  }

  private void mhStore() throws Allowance.Spent {
    AddressState memory = from.memory[address];
    for (int head = runner.leastCommit(step, address); head < setting.heads; head++) {
      int ceiling = memory.ceiling(thread, head);
      for (int rank = memory.lastKey(thread, head) + 1; rank <= ceiling; rank++) {
        if (memory.isPromised(rank) && memory.key(rank).content == step.content()) {
          write(memory.copy(), head, rank);
        }
        AddressState fresh = memory.copy();
        fresh.promise(rank, step.content());
        write(fresh, head, rank);
      }
    }
  }

  private void write(AddressState memory, int commit, int rank) throws Allowance.Spent {
    if (runner.local.loads.get(address) && memory.hasUnreadBelow(thread, rank)) {
      return;
    }
    memory.keep(rank);
    memory.reach(thread, commit, rank);
    memory.set(thread, Slot.STORED, rank);
    propagate(memory, commit, rank, 0, List.of());
  }

  /**
   * Chooses, for each other thread from {@code to} on, whether and in which head the store reaches
   * it. It must reach those that guessed it, and is of no use to those that will not load it.
   */
  private void propagate(
      AddressState memory, int commit, int rank, int to, List<Move.Propagation> chosen)
      throws Allowance.Spent {
    if (to == from.threads.length) {
      finishAccess(
          runner.afterStore(step, address, commit, setting.model),
          memory.copy(),
          rank,
          new Move(from.move, thread, step, commit, commit, memory.key(rank), chosen));
      return;
    }
    boolean guessed = to != thread && memory.guessedIn(to, rank) != AddressState.UNSET;
    if (!guessed) {
      propagate(memory, commit, rank, to + 1, chosen);
    }
    if (guessed || (to != thread && from.threads[to].local.loads.get(address))) {
      for (int head = commit; head < setting.heads; head++) {
        if (memory.admits(to, head, rank) && (guessed || memory.isReadyFor(to, head, rank))) {
          AddressState reached = memory.copy();
          reached.reach(to, head, rank);
          List<Move.Propagation> more = new ArrayList<>(chosen);
          more.add(new Move.Propagation(to, head));
          propagate(reached, commit, rank, to + 1, more);
        }
      }
    }
  }

  private void finishAccess(ThreadState after, AddressState memory, int rank, Move move)
      throws Allowance.Spent {
    ThreadState[] threads = from.threads.clone();
    threads[thread] = after;
    State next = runLocals(new State(threads, from.memory, from.marks, move), thread);
    boolean store = step.command() instanceof Command.Store;
    mark(next, memory, from.marks, new Marks.Access(thread, address, store, rank));
  }

  /** Leaves the access as it is marked so far, and also gives it the mark that is due. */
  private void mark(State next, AddressState memory, Marks marks, Marks.Access access)
      throws Allowance.Spent {
    if (marks.mayBecomeCycle(next.threads)) {
      AddressState[] all = from.memory.clone();
      all[address] = memory.copy();
      arrive(next.threads, all, marks, next.move);
    }
    Slot due = marks.isDue(thread, Slot.ENTER) ? Slot.ENTER : Slot.LEAVE;
    if (marks.isDue(thread, due)) {
      Marks more = marks.mark(access, due, memory);
      if (more != null) {
        mark(next, memory, more, access);
      }
    }
  }

  /** Forgets the memory that no thread will ask for again, and normalises the keys. */
  private void arrive(
      ThreadState[] threads, AddressState[] memory, Marks marks, @Nullable Move move)
      throws Allowance.Spent {
    LocalState before = runner.local;
    LocalState after = threads[thread].local;
    for (int a = 0; a < memory.length; a++) {
      boolean loadsEnd = before.loads.get(a) && !after.loads.get(a);
      if (loadsEnd && memory[a].hasUnreadBelow(thread, memory[a].keyCount())) {
        return;
      }
      if (a == address || loadsEnd || before.accesses.get(a) != after.accesses.get(a)) {
        memory[a] = a == address ? memory[a] : memory[a].copy();
        forget(threads, a, memory[a]);
      }
    }
    State target = new State(threads, memory, marks, move);
    if (target.mayBecomeFinal()) {
      sink.accept(target);
    }
  }

  private static void forget(ThreadState[] threads, int address, AddressState memory) {
    for (int thread = 0; thread < threads.length; thread++) {
      ThreadState state = threads[thread];
      int usable = state.leastCommit(address);
      if (state.local.loads.get(address)) {
        usable = Math.min(usable, memory.leastReadable(thread, state.leastMemoryRead(address)));
      } else {
        memory.endLoads(thread);
      }
      if (state.local.accesses.get(address)) {
        memory.mergeBefore(thread, usable);
      } else {
        memory.endAccesses(thread);
      }
    }
    memory.normalise();
  }
}
