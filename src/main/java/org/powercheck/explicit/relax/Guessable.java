package org.powercheck.explicit.relax;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/**
 * Decides whether a read may be guessed. The real load then gets a branch on its value, at the end
 * of the read's path, and that branch must order nothing new.
 *
 * <p>It does not if the thread <em>waits</em> for the load anyway, by a branch that depends on it,
 * a {@code sync} or an {@code lwsync}, before it gets to a store or another barrier. Nor does it
 * matter on a way that never uses the value: there the guess can stand in for the load, whatever
 * that has read.
 */
public final class Guessable {
  /** A control state, and the registers that depend on the load there. */
  private record Point(int state, BitSet fed) {}

  private Guessable() {}

  /** Takes the load's thread, and a path of it that starts with the load. */
  public static boolean test(Program program, int number, List<Integer> path) {
    ThreadAutomaton thread = program.threads().get(number);
    List<Instruction> steps = path.stream().map(thread.instructions()::get).toList();
    Command.Load load = (Command.Load) steps.get(0).command();
    int end = steps.get(steps.size() - 1).to();
    BitSet fed = new BitSet();
    fed.set(load.target());
    boolean waits = false;
    boolean asserts = false;
    for (Instruction step : steps.subList(1, steps.size())) {
      if (thread.exits().contains(step.from())) {
        return false;
      }
      waits |= waits(step.command(), fed);
      asserts |= step.command() instanceof Command.Assert claim && claim.reads().intersects(fed);
      fed = after(step.command(), fed);
    }
    if (load.reserve() && LaterUses.ofReservation(thread, end)) {
      return false;
    }
    // A final condition may use any register.
    return waits
        || (!asserts
            && !program.question().isClaim()
            && waitsOrForgets(thread, new Point(end, fed)));
  }

  private static boolean waitsOrForgets(ThreadAutomaton thread, Point start) {
    Set<Point> seen = new HashSet<>(Set.of(start));
    Deque<Point> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Point here = pending.pop();
      if (here.fed().stream().noneMatch(it -> LaterUses.ofRegister(thread, here.state(), it))) {
        continue;
      }
      for (int id : thread.outgoing(here.state())) {
        Instruction next = thread.instructions().get(id);
        if (waits(next.command(), here.fed())) {
          continue;
        }
        if (!mayPass(next.command(), here.fed())) {
          return false;
        }
        Point further = new Point(next.to(), after(next.command(), here.fed()));
        if (seen.add(further)) {
          pending.push(further);
        }
      }
    }
    return true;
  }

  private static boolean waits(Command command, BitSet fed) {
    return command instanceof Command.Fence fence
        ? fence.barrier() == Barrier.SYNC || fence.barrier() == Barrier.LWSYNC
        : command instanceof Command.Assume && command.reads().intersects(fed);
  }

  /** Whether a command neither makes use of the value, nor would be held back by the new branch. */
  private static boolean mayPass(Command command, BitSet fed) {
    return switch (command.kind()) {
      case ASSIGN, ASSUME, SKIP, UNSUPPORTED -> true;
      case LOAD, ASSERT -> !command.reads().intersects(fed);
      case STORE, STORE_CONDITIONAL, FENCE -> false;
    };
  }

  private static BitSet after(Command command, BitSet fed) {
    BitSet next = (BitSet) fed.clone();
    boolean depends = command instanceof Command.Assign && command.reads().intersects(fed);
    command.writes().ifPresent(target -> next.set(target, depends));
    return next;
  }
}
