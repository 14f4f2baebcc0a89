package org.powercheck.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.smt.Backlog.Past;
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
  private final Runs runs;
  private final Model model;
  private final Map<Step, Access> accesses = new HashMap<>();
  private final Map<Step, Waits> addressKnown = new HashMap<>();
  private final Map<Step, Waits> valueKnown = new HashMap<>();

  ThreadOrder(Problem problem, Clocks clocks, Runs runs, List<Access> all, Model model) {
    this.problem = problem;
    this.clocks = clocks;
    this.runs = runs;
    this.model = model;
    for (Access access : all) {
      accesses.put(access.step, access);
    }
  }

  void encode(Unrolling unrolling) {
    for (int thread = 0; thread < unrolling.threads().size(); thread++) {
      int registers = unrolling.program().threads().get(thread).registers().size();
      Map<Step, Backlog> after = new HashMap<>();
      for (Point point : unrolling.threads().get(thread)) {
        problem.tick();
        Backlog here = backlogAt(point, after, registers);
        for (Step step : point.outgoing()) {
          if (!runs.executed(step).isFalse()) {
            Backlog backlog = new Backlog(here);
            execute(step, backlog);
            after.put(step, backlog);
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

  private Backlog backlogAt(Point point, Map<Step, Backlog> after, int registers) {
    List<Backlog> paths = new ArrayList<>(1);
    List<Formula> taken = new ArrayList<>(1);
    for (Step step : point.incoming()) {
      Backlog incoming = after.remove(step);
      if (incoming != null) {
        paths.add(incoming);
        taken.add(runs.executed(step));
      }
    }
    if (paths.isEmpty()) {
      return new Backlog(clocks, registers);
    }
    return paths.size() == 1 ? paths.get(0) : Backlog.merge(paths, taken, problem);
  }

  private void execute(Step step, Backlog backlog) {
    Command command = step.command();
    if (command instanceof Command.Assign assign) {
      backlog.setRegister(
          assign.target(), backlog.known(assign.value()), backlog.committed(assign.value()));
    } else if (command instanceof Command.Assume assume) {
      backlog.remember(Past.BRANCHES, backlog.committed(assume.condition()));
    } else if (command instanceof Command.Access access) {
      access(step, access, backlog);
    } else if (command instanceof Command.Fence fence) {
      barrier(step, fence.barrier(), backlog);
    }
  }

  private void access(Step step, Command.Access command, Backlog backlog) {
    Waits address = backlog.known(command.address());
    addressKnown.put(step, address);
    Clock result = step.isLoad() ? clocks.satisfy(step) : clocks.commit(step);
    Clock commit = clocks.commit(step);
    if (step.isAtomic()) {
      backlog.of(Past.ATOMICS).precede(Constraint.ATOMIC_ORDER, commit, clocks);
    }
    if (command instanceof Command.Write write) {
      valueKnown.put(step, backlog.known(write.value()));
      backlog.of(Past.BARRIERS).precede(Constraint.BARRIER_HOLDS_STORE, commit, clocks);
      backlog.committed(write.value()).precede(Constraint.COMMIT_DEPENDENCIES, commit, clocks);
    } else {
      backlog.of(Past.LOAD_BARRIERS).precede(Constraint.BARRIER_HOLDS_LOAD, result, clocks);
      address.precede(Constraint.LOAD_ADDRESS, result, clocks);
      clocks.order(Constraint.EVENT_ORDER, Formula.TRUE, result, commit);
    }
    commitSameAddress(Objects.requireNonNull(accesses.get(step)), commit);
    Waits settled = backlog.committed(command.address());
    settled.precede(Constraint.COMMIT_DEPENDENCIES, commit, clocks);
    backlog.of(Past.BRANCHES).precede(Constraint.COMMIT_CONTROL, commit, clocks);
    backlog.of(Past.ADDRESSES).precede(Constraint.COMMIT_ADDRESSES, commit, clocks);

    Waits done = Waits.of(commit);
    backlog.remember(Past.ADDRESSES, model == Model.PAPER ? address : settled);
    backlog.remember(Past.ACCESSES, done);
    if (step.isWrite()) {
      backlog.remember(Past.WRITES, done);
    }
    if (step.isAtomic()) {
      backlog.remember(Past.ATOMICS, done);
    }
    if (command.writes().isPresent()) {
      backlog.setRegister(command.writes().getAsInt(), Waits.of(result), done);
    }
  }

  private void commitSameAddress(Access access, Clock commit) {
    for (Access earlier : access.earlierAccesses(problem)) {
      Formula applies =
          problem.and(
              runs.precedes(earlier.step, access.step), earlier.sameLocation(problem, access));
      clocks.order(Constraint.COMMIT_SAME_ADDRESS, applies, clocks.commit(earlier.step), commit);
    }
  }

  private void barrier(Step step, Barrier barrier, Backlog backlog) {
    Clock commit = clocks.commit(step);
    if (barrier == Barrier.EIEIO) {
      backlog.of(Past.WRITES).precede(Constraint.BARRIER_COMMIT, commit, clocks);
      backlog.of(Past.PROPAGATING_BARRIERS).precede(Constraint.BARRIER_COMMIT, commit, clocks);
    } else if (barrier != Barrier.ISYNC) {
      backlog.of(Past.ACCESSES).precede(Constraint.BARRIER_COMMIT, commit, clocks);
      backlog.of(Past.BARRIERS).precede(Constraint.BARRIER_COMMIT, commit, clocks);
    }
    backlog.of(Past.BRANCHES).precede(Constraint.COMMIT_CONTROL, commit, clocks);
    Waits done = Waits.of(barrier == Barrier.SYNC ? syncAcknowledge(step) : commit);
    if (barrier == Barrier.SYNC || barrier == Barrier.LWSYNC) {
      // All but isync, which looks at branches alone, wait for this and so for all it waited for.
      backlog.keepOnly(Past.BRANCHES);
    }
    backlog.remember(Past.BARRIERS, done);
    if (barrier != Barrier.EIEIO) {
      backlog.remember(Past.LOAD_BARRIERS, done);
    }
    if (barrier.propagates()) {
      backlog.remember(Past.PROPAGATING_BARRIERS, done);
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
