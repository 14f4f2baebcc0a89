package org.powercheck.explicit.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.analysis.ConstantPropagation;

/**
 * One thread's wait for the flag that another sets as its last act, after a barrier. No other
 * instruction names the flag.
 *
 * @param ended the thread that sets the flag
 * @param store its store
 */
record Join(Location flag, Wait waiting, int ended, int store) {
  /** Returns, for each instruction of a thread, the location that it is known to access. */
  static List<Optional<Location>> locations(ThreadAutomaton thread) {
    ConstantPropagation constants = new ConstantPropagation(thread);
    List<Optional<Location>> locations = new ArrayList<>();
    for (Instruction next : thread.instructions()) {
      locations.add(
          next.command() instanceof Command.Access access
              ? constants.valueAt(next.from(), access.address()).stream()
                  .mapToObj(address -> new Location(address, access.width()))
                  .findAny()
              : Optional.empty());
    }
    return locations;
  }

  /** Returns the joins of one thread, by the control state that each starts in. */
  static Map<Integer, Join> byState(
      Program program, List<List<Optional<Location>>> locations, int joiner) {
    ThreadAutomaton thread = program.threads().get(joiner);
    Map<Integer, Join> joins = new TreeMap<>();
    for (int id = 0; id < thread.instructions().size(); id++) {
      Instruction load = thread.instructions().get(id);
      Location flag = locations.get(joiner).get(id).orElse(null);
      Wait waiting = flag == null ? null : Wait.at(thread, id).orElse(null);
      if (flag == null || waiting == null || program.memory().initial(flag) != 0) {
        continue;
      }
      List<int[]> users = users(locations, flag);
      users.removeIf(user -> user[0] == joiner && user[1] == waiting.load());
      if (users.size() == 1 && users.get(0)[0] != joiner) {
        int ended = users.get(0)[0];
        int store = users.get(0)[1];
        if (locations.get(ended).get(store).equals(Optional.of(flag))
            && isLastAct(program.threads().get(ended), store)) {
          joins.put(load.from(), new Join(flag, waiting, ended, store));
        }
      }
    }
    return joins;
  }

  /** Returns the threads and instructions that are known to touch a flag. */
  private static List<int[]> users(List<List<Optional<Location>>> locations, Location flag) {
    List<int[]> users = new ArrayList<>();
    for (int thread = 0; thread < locations.size(); thread++) {
      for (int id = 0; id < locations.get(thread).size(); id++) {
        Location used = locations.get(thread).get(id).orElse(null);
        if (used != null && (used.equals(flag) || used.clashesWith(flag))) {
          users.add(new int[] {thread, id});
        }
      }
    }
    return users;
  }

  private static boolean isLastAct(ThreadAutomaton thread, int id) {
    Instruction last = thread.instructions().get(id);
    return last.command() instanceof Command.Store store
        && new ConstantPropagation(thread).valueAt(last.from(), store.value()).orElse(0) == 1
        && followsBarrier(thread, last.from())
        && thread.exits().contains(last.to())
        && thread.outgoing(last.to()).isEmpty();
  }

  /** Whether the one way to a state comes from a barrier, past nothing but assignments. */
  private static boolean followsBarrier(ThreadAutomaton thread, int state) {
    if (state == 0 || Wait.waysInto(thread, state) != 1) {
      return false;
    }
    Instruction before =
        thread.instructions().stream().filter(next -> next.to() == state).findAny().orElseThrow();
    return before.command() instanceof Command.Fence fence
        ? fence.barrier() == Barrier.LWSYNC || fence.barrier() == Barrier.SYNC
        : before.command() instanceof Command.Assign && followsBarrier(thread, before.from());
  }
}
