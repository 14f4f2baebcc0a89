package org.powercheck.fuzz.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.powercheck.fuzz.reference.GuessedPath.End;
import org.powercheck.fuzz.reference.GuessedPath.Step;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.Register;
import org.powercheck.program.ThreadAutomaton;

/** Lists each thread's paths up to a bound, with every value that its loads might read. */
final class PathGuesser {
  private static final int MOST_PATHS = 400;

  private final Program program;
  private final int bound;

  /** By location, the values that some path so far stores there. */
  private final Map<Location, Set<Long>> stored = new HashMap<>();

  private final List<Step> steps = new ArrayList<>();
  private boolean storedMore = true;

  private PathGuesser(Program program, int bound) {
    this.program = program;
    this.bound = bound;
  }

  /** Returns the paths by thread, or nothing if there are too many. */
  static Optional<List<List<GuessedPath>>> pathsOf(Program program, int bound) {
    PathGuesser guesser = new PathGuesser(program, bound);
    List<List<GuessedPath>> all = new ArrayList<>();
    while (guesser.storedMore) {
      guesser.storedMore = false;
      all.clear();
      for (ThreadAutomaton thread : program.threads()) {
        List<GuessedPath> paths = new ArrayList<>();
        List<Long> registers = thread.registers().stream().map(Register::initial).toList();
        guesser.extend(thread, 0, registers, paths);
        if (paths.size() > MOST_PATHS) {
          return Optional.empty();
        }
        all.add(paths);
      }
    }
    return Optional.of(all);
  }

  private void extend(
      ThreadAutomaton thread, int state, List<Long> registers, List<GuessedPath> paths) {
    if (thread.exits().contains(state)) {
      paths.add(new GuessedPath(List.copyOf(steps), registers, End.EXIT));
    } else if (startsRoundAgain(state)) {
      paths.add(new GuessedPath(List.copyOf(steps), registers, End.ROUND));
    }
    for (int id : thread.outgoing(state)) {
      Instruction next = thread.instructions().get(id);
      Command command = next.command();
      if (paths.size() > MOST_PATHS
          || (command instanceof Command.Assume it && valueOf(it.condition(), registers) == 0)) {
        continue;
      }
      if (steps.stream().filter(step -> step.id() == id).count() == bound) {
        paths.add(new GuessedPath(List.copyOf(steps), registers, End.CUT));
        continue;
      }
      for (Step step : guesses(id, next, registers)) {
        steps.add(step);
        extend(thread, next.to(), after(step, registers), paths);
        steps.remove(steps.size() - 1);
      }
    }
  }

  /** Whether the path has been in the state before, and came to it another way then. */
  private boolean startsRoundAgain(int state) {
    for (int index = 0; index < steps.size(); index++) {
      if (steps.get(index).instruction().from() == state) {
        return index == 0 || steps.get(index - 1).id() != steps.get(steps.size() - 1).id();
      }
    }
    return false;
  }

  private List<Step> guesses(int id, Instruction next, List<Long> registers) {
    if (next.command() instanceof Command.Assert claim) {
      return List.of(new Step(id, next, null, valueOf(claim.condition(), registers)));
    }
    if (!(next.command() instanceof Command.Access access)) {
      return List.of(new Step(id, next, null, 0));
    }
    Location location = new Location(valueOf(access.address(), registers), access.width());
    Set<Long> values =
        stored.computeIfAbsent(
            location, unused -> new TreeSet<>(Set.of(program.memory().initial(location))));
    if (!(access instanceof Command.Write write)) {
      return values.stream().map(value -> new Step(id, next, location, value)).toList();
    }
    long value = write.width().truncate(valueOf(write.value(), registers));
    storedMore |= values.add(value);
    Step stores = new Step(id, next, location, value);
    return write instanceof Command.Store
        ? List.of(stores)
        : List.of(stores, new Step(id, next, null, 0));
  }

  private static List<Long> after(Step step, List<Long> registers) {
    Command command = step.instruction().command();
    if (command.writes().isEmpty()) {
      return registers;
    }
    long result = step.loads() ? step.value() : step.stores() ? 1 : 0;
    List<Long> changed = new ArrayList<>(registers);
    changed.set(
        command.writes().getAsInt(),
        command instanceof Command.Assign it ? valueOf(it.value(), registers) : result);
    return changed;
  }

  private static long valueOf(Expr expr, List<Long> registers) {
    return expr.evaluate(registers::get);
  }
}
