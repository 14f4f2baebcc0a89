package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.smt.rules.PendingWaits.Past;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * The rules that order the events of one thread. It walks each thread forwards and carries along
 * what later instructions have to wait for.
 *
 * <p>Assignments and branches have no clocks: they commit as soon as they can, so waiting for one
 * is waiting for the loads that feed it. The clocks of a step that is not executed are bounded from
 * below only, so no constraint needs to ask whether its later step is executed.
 */
final class ThreadOrder {
  private final Problem problem;
  private final Clocks clocks;
  private final PathEncoding paths;
  private final Model model;
  private final Map<Step, MemoryAccess> accesses = new HashMap<>();
  private final Map<Step, Waits> addressKnown = new HashMap<>();
  private final Map<Step, Waits> valueKnown = new HashMap<>();

  ThreadOrder(
      Problem problem, Clocks clocks, PathEncoding paths, List<MemoryAccess> all, Model model) {
    this.problem = problem;
    this.clocks = clocks;
    this.paths = paths;
    this.model = model;
    for (MemoryAccess access : all) {
      accesses.put(access.step, access);
    }
  }

  void encode(Unrolling unrolling) {
    for (int thread = 0; thread < unrolling.threads().size(); thread++) {
      int registers = unrolling.program().threads().get(thread).registers().size();
      Map<Step, PendingWaits> after = new HashMap<>();
      for (Point point : unrolling.threads().get(thread)) {
        problem.tick();
        PendingWaits here =
            waitsAt(
                point, after, registers, unrolling.live().get(thread).dependencies(point.state()));
        for (Step step : point.outgoing()) {
          if (!paths.executed(step).isFalse()) {
            PendingWaits pending = new PendingWaits(here);
            execute(step, pending);
            after.put(step, pending);
          }
        }
      }
    }
  }

  /** Returns what an access waits for until its address is known. */
  Waits addressKnown(Step access) {
    return Objects.requireNonNull(addressKnown.get(access));
  }

  /** Returns what a store waits for until its value is known. */
  Waits valueKnown(Step store) {
    return Objects.requireNonNull(valueKnown.get(store));
  }

  private PendingWaits waitsAt(
      Point point, Map<Step, PendingWaits> after, int registers, BitSet live) {
    List<PendingWaits> ways = new ArrayList<>(1);
    List<Formula> taken = new ArrayList<>(1);
    for (Step step : point.incoming()) {
      PendingWaits incoming = after.remove(step);
      if (incoming != null) {
        ways.add(incoming);
        taken.add(paths.executed(step));
      }
    }
    if (ways.isEmpty()) {
      return new PendingWaits(clocks, registers);
    }
    return ways.size() == 1 ? ways.get(0) : PendingWaits.merge(ways, taken, live, problem);
  }

  private void execute(Step step, PendingWaits pending) {
    Command command = step.command();
    Runnable rule =
        switch (command.kind()) {
          case ASSIGN -> () -> assign((Command.Assign) command, pending);
          case ASSUME ->
              () ->
                  pending.remember(
                      Past.BRANCHES, pending.committed(((Command.Assume) command).condition()));
          case LOAD, STORE, STORE_CONDITIONAL ->
              () -> access(step, (Command.Access) command, pending);
          case FENCE -> () -> barrier(step, ((Command.Fence) command).barrier(), pending);
          case ASSERT, SKIP, UNSUPPORTED -> () -> {};
        };
    rule.run();
  }

  private static void assign(Command.Assign assign, PendingWaits pending) {
    pending.setRegister(
        assign.target(), pending.known(assign.value()), pending.committed(assign.value()));
  }

  private void access(Step step, Command.Access command, PendingWaits pending) {
    Waits address = pending.known(command.address());
    addressKnown.put(step, address);
    Clock result = step.isLoad() ? clocks.satisfy(step) : clocks.commit(step);
    Clock commit = clocks.commit(step);
    if (step.isAtomic()) {
      pending.of(Past.ATOMICS).precede(Constraint.ATOMIC_ORDER, commit, clocks);
    }
    if (command instanceof Command.Write write) {
      valueKnown.put(step, pending.known(write.value()));
      pending.of(Past.BARRIERS).precede(Constraint.BARRIER_HOLDS_STORE, commit, clocks);
      pending.committed(write.value()).precede(Constraint.COMMIT_DEPENDENCIES, commit, clocks);
    } else {
      pending.of(Past.LOAD_BARRIERS).precede(Constraint.BARRIER_HOLDS_LOAD, result, clocks);
      address.precede(Constraint.LOAD_ADDRESS, result, clocks);
      clocks.order(Constraint.EVENT_ORDER, Formula.TRUE, result, commit);
    }
    commitSameAddress(Objects.requireNonNull(accesses.get(step)), commit);
    Waits settled = pending.committed(command.address());
    settled.precede(Constraint.COMMIT_DEPENDENCIES, commit, clocks);
    pending.of(Past.BRANCHES).precede(Constraint.COMMIT_CONTROL, commit, clocks);
    pending.of(Past.ADDRESSES).precede(Constraint.COMMIT_ADDRESSES, commit, clocks);

    Waits done = Waits.of(commit);
    pending.remember(Past.ADDRESSES, model == Model.PAPER ? address : settled);
    pending.remember(Past.ACCESSES, done);
    if (step.isWrite()) {
      pending.remember(Past.WRITES, done);
    }
    if (step.isAtomic()) {
      pending.remember(Past.ATOMICS, done);
    }
    if (command.writes().isPresent()) {
      pending.setRegister(command.writes().getAsInt(), Waits.of(result), done);
    }
  }

  private void commitSameAddress(MemoryAccess access, Clock commit) {
    for (MemoryAccess earlier : access.earlierAccesses(problem)) {
      Formula applies =
          problem.and(
              paths.precedes(earlier.step, access.step), earlier.sameLocation(problem, access));
      clocks.order(Constraint.COMMIT_SAME_ADDRESS, applies, clocks.commit(earlier.step), commit);
    }
  }

  private void barrier(Step step, Barrier barrier, PendingWaits pending) {
    Clock commit = clocks.commit(step);
    if (barrier == Barrier.EIEIO) {
      pending.of(Past.WRITES).precede(Constraint.BARRIER_COMMIT, commit, clocks);
      pending.of(Past.PROPAGATING_BARRIERS).precede(Constraint.BARRIER_COMMIT, commit, clocks);
    } else if (barrier != Barrier.ISYNC) {
      pending.of(Past.ACCESSES).precede(Constraint.BARRIER_COMMIT, commit, clocks);
      pending.of(Past.BARRIERS).precede(Constraint.BARRIER_COMMIT, commit, clocks);
    }
    pending.of(Past.BRANCHES).precede(Constraint.COMMIT_CONTROL, commit, clocks);
    Waits done = Waits.of(barrier == Barrier.SYNC ? syncAcknowledge(step) : commit);
    if (barrier == Barrier.SYNC || barrier == Barrier.LWSYNC) {
      // All but isync, which looks at branches alone, wait for this and so for all it waited for.
      pending.keepOnly(Past.BRANCHES);
    }
    pending.remember(Past.BARRIERS, done);
    if (barrier != Barrier.EIEIO) {
      pending.remember(Past.LOAD_BARRIERS, done);
    }
    if (barrier.propagates()) {
      pending.remember(Past.PROPAGATING_BARRIERS, done);
    }
  }

  private Clock syncAcknowledge(Step sync) {
    Clock acknowledge = clocks.acknowledge(sync);
    for (int thread = 0; thread < clocks.threads(); thread++) {
      if (thread != sync.thread()) {
        Clock arrival = clocks.arrival(sync, thread);
        clocks.order(Constraint.SYNC_ACKNOWLEDGE, Formula.TRUE, arrival, acknowledge);
      }
    }
    clocks.order(Constraint.EVENT_ORDER, Formula.TRUE, clocks.commit(sync), acknowledge);
    return acknowledge;
  }
}
