package org.powercheck.smt.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.rules.MemoryAccess;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/**
 * The formula for a beautiful cycle of happens-before. A thread has at most one access marked
 * "enter" and one, no earlier, marked "leave"; from each leave a hop goes to another thread's
 * enter. Following the marks must end in a cycle, whose profile the solver has thus chosen.
 *
 * <p>Each location by itself is sequentially consistent, so a shortest cycle passes a thread
 * through one store or through accesses to two locations: any other passage can be cut out. That is
 * Shasha and Snir's critical cycle, and it rules out most marks before solving.
 */
public final class Cycle {
  private final Encoding encoding;
  private final Problem problem;
  private final List<MemoryAccess> accesses;
  private final boolean critical;
  private final boolean[] mayEnter;
  private final boolean[] mayLeave;
  private final Formula[] enter;
  private final Formula[] leave;
  private final List<Formula> demands = new ArrayList<>();

  /** The marks of which a cycle needs one. A critical cycle changes its location somewhere. */
  private final List<Formula> starts = new ArrayList<>();

  private Cycle(Encoding encoding) {
    this.encoding = encoding;
    problem = encoding.problem;
    accesses = encoding.accesses;
    critical = encoding.settings.uses(SmtReduction.CRITICAL_CYCLES);
    mayEnter = new boolean[accesses.size()];
    mayLeave = new boolean[accesses.size()];
    enter = new Formula[accesses.size()];
    leave = new Formula[accesses.size()];
  }

  public static Formula in(Encoding encoding) {
    return encoding.problem.and(demands(encoding));
  }

  /** Returns the conjuncts of the formula. */
  public static List<Formula> demands(Encoding encoding) {
    return new Cycle(encoding).build();
  }

  private List<Formula> build() {
    Arrays.fill(mayEnter, true);
    Arrays.fill(mayLeave, true);
    for (boolean changed = critical; changed; ) {
      changed = dropUselessMarks();
    }
    for (MemoryAccess access : accesses) {
      enter[access.index] = mark("enter", access, mayEnter);
      leave[access.index] = mark("leave", access, mayLeave);
    }
    atMostOnePerThread(enter);
    atMostOnePerThread(leave);
    for (MemoryAccess access : accesses) {
      connect(access);
    }
    demands.add(problem.or(starts));
    return demands;
  }

  private boolean dropUselessMarks() {
    boolean[] entered = new boolean[accesses.size()];
    boolean[] left = new boolean[accesses.size()];
    boolean[] hoppedTo = new boolean[accesses.size()];
    boolean[] hoppedFrom = new boolean[accesses.size()];
    for (MemoryAccess last : accesses) {
      if (mayLeave[last.index]) {
        for (MemoryAccess first : passagesTo(last)) {
          entered[first.index] = true;
          left[last.index] = true;
        }
        for (MemoryAccess next : last.aliases) {
          if (mayEnter[next.index] && !hop(last, next).isFalse()) {
            hoppedFrom[last.index] = true;
            hoppedTo[next.index] = true;
          }
        }
      }
    }
    boolean changed = false;
    for (int i = 0; i < accesses.size(); i++) {
      boolean enters = entered[i] && hoppedTo[i];
      boolean leaves = left[i] && hoppedFrom[i];
      changed |= enters != mayEnter[i] || leaves != mayLeave[i];
      mayEnter[i] = enters;
      mayLeave[i] = leaves;
    }
    return changed;
  }

  /** Returns the accesses at which a cycle that leaves the thread at {@code last} may enter it. */
  private List<MemoryAccess> passagesTo(MemoryAccess last) {
    List<MemoryAccess> firsts = new ArrayList<>();
    for (int i = last.index; i >= 0 && accesses.get(i).thread() == last.thread(); i--) {
      problem.tick();
      MemoryAccess first = accesses.get(i);
      boolean passes =
          i == last.index
              ? !critical || last.step.isWrite()
              : last.step.mayFollow(first.step)
                  && !(critical && first.sameLocation(problem, last).isTrue());
      if (passes && mayEnter[i]) {
        firsts.add(first);
      }
    }
    return firsts;
  }

  private Formula mark(String role, MemoryAccess access, boolean[] possible) {
    if (!possible[access.index]) {
      return Formula.FALSE;
    }
    Formula mark = problem.variable(new Name(role, access.step));
    demands.add(problem.implies(mark, access.effective));
    return mark;
  }

  private void atMostOnePerThread(Formula[] marks) {
    Formula earlier = Formula.FALSE;
    for (int i = 0; i < marks.length; i++) {
      if (i > 0 && accesses.get(i - 1).thread() != accesses.get(i).thread()) {
        earlier = Formula.FALSE;
      }
      demands.add(problem.and(earlier, marks[i]).not());
      earlier = problem.or(earlier, marks[i]);
    }
  }

  /** Walks backwards: a leave needs an enter before it, and an enter a hop from some leave. */
  private void connect(MemoryAccess access) {
    if (mayLeave[access.index]) {
      List<Formula> enters = new ArrayList<>();
      for (MemoryAccess first : passagesTo(access)) {
        enters.add(enter[first.index]);
      }
      if (!critical || enters.size() > (enters.contains(enter[access.index]) ? 1 : 0)) {
        starts.add(leave[access.index]);
      }
      demands.add(problem.implies(leave[access.index], problem.or(enters)));
    }
    if (mayEnter[access.index]) {
      List<Formula> hops = new ArrayList<>();
      for (MemoryAccess previous : access.aliases) {
        if (mayLeave[previous.index]) {
          hops.add(problem.and(leave[previous.index], hop(previous, access)));
        }
      }
      demands.add(problem.implies(enter[access.index], problem.or(hops)));
    }
  }

  /** Returns the formula for a {@code src}, {@code cf} or {@code co} edge between two threads. */
  private Formula hop(MemoryAccess from, MemoryAccess to) {
    if (from.thread() == to.thread()) {
      return Formula.FALSE;
    }
    if (from.step.isLoad()) {
      return encoding.sources.of(from).conflictsWith(to);
    }
    return to.step.isLoad()
        ? encoding.sources.of(to).from(from)
        : encoding.coherence.isOverwritten(from, to);
  }
}
