package org.powercheck.power;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/**
 * Whether a trace ends in a hang. Stores arrive in the end, so from then on every load reads the
 * final value of its location. A thread is stuck if its last instructions are a round that it can
 * repeat for ever against those values, without changing any of them.
 */
record HangRule(Program program, Trace trace) {
  static Failure.Hang check(Program program, Trace trace) throws ReplayException {
    HangRule rule = new HangRule(program, trace);
    List<Failure.Round> waits = new ArrayList<>();
    for (int thread = 0; thread < program.threads().size(); thread++) {
      if (trace.hasEnded(program, thread)) {
        continue;
      }
      ThreadAutomaton automaton = program.threads().get(thread);
      Optional<List<Node>> round = rule.lastRound(thread);
      if (round.isEmpty()) {
        throw new ReplayException(
            Rule.HANG, "thread " + thread + " has neither ended nor just made an idle round");
      }
      if (round.get().stream().noneMatch(it -> automaton.isEndlessJump(it.instructionId()))) {
        waits.add(new Failure.Round(thread, round.get()));
      }
    }
    if (waits.isEmpty()) {
      throw new ReplayException(Rule.HANG, "no thread waits in a loop that has a way out");
    }
    return new Failure.Hang(waits);
  }

  /** Returns the shortest end of the thread's path that can repeat for ever. */
  private Optional<List<Node>> lastRound(int thread) {
    List<Node> path = trace.threads().get(thread);
    for (int start = path.size() - 1; start >= 0 && keepsFinalValues(path.get(start)); start--) {
      List<Node> round = path.subList(start, path.size());
      if (round.get(0).instruction().from() == round.get(round.size() - 1).instruction().to()
          && restoresRegisters(round)
          && atomicsRepeat(round)) {
        return Optional.of(round);
      }
    }
    return Optional.empty();
  }

  private boolean keepsFinalValues(Node node) {
    if (node.effect() instanceof Effect.Read read) {
      return read.value() == finalValue(read.location());
    }
    return !(node.effect() instanceof Effect.Write write)
        || (node.instruction().command() instanceof Command.StoreConditional
            && write.value() == finalValue(write.location()));
  }

  private long finalValue(Location location) {
    List<Node> stores = trace.stores(location);
    return stores.isEmpty()
        ? program.memory().initial(location)
        : ((Effect.Write) stores.get(stores.size() - 1).effect()).value();
  }

  /** Whether the registers that steer the round, or any later one like it, end as they began. */
  private boolean restoresRegisters(List<Node> round) {
    BitSet steering = new BitSet();
    for (int before = -1; before < steering.cardinality(); ) {
      before = steering.cardinality();
      steering.or(neededBefore(round, steering));
    }
    long[] first = trace.registersBefore(program, round.get(0).id());
    long[] last = trace.finalRegisters(program, round.get(0).id().thread());
    return steering.stream().allMatch(register -> first[register] == last[register]);
  }

  private static BitSet neededBefore(List<Node> round, BitSet after) {
    BitSet needed = (BitSet) after.clone();
    for (int index = round.size() - 1; index >= 0; index--) {
      Command command = round.get(index).instruction().command();
      int target = command.writes().orElse(-1);
      boolean used = target >= 0 && needed.get(target);
      if (used) {
        needed.clear(target);
      }
      if (used || command instanceof Command.Access || command instanceof Command.Assume) {
        for (Expr operand : command.operands()) {
          operand.collectInfluences(needed);
        }
      }
    }
    return needed;
  }

  /** Whether each {@code stwcx.} of the round, once it repeats, fails exactly if it must. */
  private static boolean atomicsRepeat(List<Node> round) {
    Location reserved = null;
    for (int index = 0; index < 2 * round.size(); index++) {
      Node node = round.get(index % round.size());
      Command command = node.instruction().command();
      if (command instanceof Command.Load load && load.reserve()) {
        reserved = ((Effect.Read) node.effect()).location();
      } else if (command instanceof Command.StoreConditional) {
        boolean asItMust =
            node.effect() instanceof Effect.Write write
                ? write.location().equals(reserved)
                : !((Effect.Failed) node.effect()).location().equals(reserved);
        if (index >= round.size() && !asItMust) {
          return false;
        }
        reserved = null;
      }
    }
    return true;
  }
}
