package org.powercheck.syntax.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.automata.Section.Phase;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/**
 * Makes a thread of its text, with each locked section as a read-modify-write between two syncs.
 *
 * <p>A section's first access is a {@code lwarx}, and its write a {@code stwcx.} after which the
 * thread goes on only if it succeeded. No behaviour is lost by not retrying: a failed attempt
 * changes no memory, and the run in which the last attempt is the only one exists too. A section
 * that {@linkplain Section#repeats() repeats} accesses works on a copy of the cell in a register,
 * and stores it at the {@code unlock}.
 */
final class ThreadBuilder {
  // No word of a text holds a space, so these names are free.
  private static final String CELL = "locked cell";
  private static final String ADDRESS = "locked address";
  private static final String STORED = "lock held";

  private final Source source;
  private final ThreadText text;
  private final Map<Token, Section> sections = new HashMap<>();

  /** By state of the text, the control state for each mode in which it is reached. */
  private final Map<String, Map<Mode, Integer>> states = new HashMap<>();

  private final List<Instruction> instructions = new ArrayList<>();
  private int stateCount;
  private long lockedSteps;

  /** The section that the thread is in, if any, and how far it has come there. */
  private record Mode(@Nullable Section section, Phase phase) {
    static final Mode OUTSIDE = new Mode(null, Phase.UNTOUCHED);
  }

  private record Point(String state, Mode mode) {}

  ThreadBuilder(Source source, ThreadText text) throws SyntaxException {
    this.source = source;
    this.text = text;
    Deque<Point> pending = new ArrayDeque<>();
    reach(new Point(text.initial().text(), Mode.OUTSIDE), pending);
    long steps = 0;
    while (!pending.isEmpty()) {
      Point point = pending.pop();
      for (Transition transition : text.leaving(point.state())) {
        InputLimits.checkInstructions(source, transition.verb().start(), ++steps);
        reach(new Point(transition.to().text(), after(point.mode(), transition)), pending);
      }
    }
  }

  private void reach(Point point, Deque<Point> pending) {
    Map<Mode, Integer> modes = states.computeIfAbsent(point.state(), s -> new LinkedHashMap<>());
    if (modes.putIfAbsent(point.mode(), stateCount) == null) {
      stateCount++;
      pending.push(point);
    }
  }

  private Map<Mode, Integer> modesOf(String state) {
    return states.getOrDefault(state, Map.of());
  }

  /** Whether the thread can take the transition while it holds no lock. */
  boolean runsUnlocked(Transition transition) {
    return modesOf(transition.from().text()).containsKey(Mode.OUTSIDE);
  }

  private Mode after(Mode mode, Transition transition) throws SyntaxException {
    if (transition.unlocks()) {
      if (mode.section() == null) {
        throw source.error(transition.verb(), "this 'unlock' can be reached without a 'lock'");
      }
      return Mode.OUTSIDE;
    }
    if (transition.locks()) {
      if (!sections.containsKey(transition.verb())) {
        Section section = new Section(source, text, transition);
        sections.put(transition.verb(), section);
        lockedSteps += section.size();
        InputLimits.checkInstructions(source, transition.verb().start(), lockedSteps);
      }
      return new Mode(sections.get(transition.verb()), Phase.UNTOUCHED);
    }
    return mode.section() == null
        ? mode
        : new Mode(mode.section(), mode.phase().after(transition.command()));
  }

  /** Returns the thread, whose instructions are in the order of the text. Call it once. */
  ThreadAutomaton build() throws SyntaxException {
    for (Transition transition : text.transitions()) {
      source.checkStop();
      SourceSpan span = source.span(transition.verb().start(), transition.end());
      for (Map.Entry<Mode, Integer> start : modesOf(transition.from().text()).entrySet()) {
        int last =
            modesOf(transition.to().text()).getOrDefault(after(start.getKey(), transition), 0);
        List<Command> commands = commands(start.getKey(), transition);
        int from = start.getValue();
        for (int index = 0; index < commands.size(); index++) {
          int to = index == commands.size() - 1 ? last : stateCount++;
          instructions.add(new Instruction(from, to, commands.get(index), span));
          from = to;
        }
      }
    }
    Set<Integer> exits = new HashSet<>();
    for (String state : states.keySet()) {
      Integer unlocked = modesOf(state).get(Mode.OUTSIDE);
      if (unlocked != null && text.leaving(state).isEmpty()) {
        exits.add(unlocked);
      }
    }
    return new ThreadAutomaton(
        text.name().text(), stateCount, text.registers().startingAt(Map.of()), instructions, exits);
  }

  private List<Command> commands(Mode mode, Transition transition) {
    Section section = mode.section();
    Command command = transition.command();
    List<Command> result = new ArrayList<>();
    if (section != null && command instanceof Command.Access access) {
      if (section.repeats()) {
        accessCopy(section, mode.phase(), access, result);
      } else {
        accessMemory(mode.phase(), access, result);
      }
      return result;
    }
    if (section != null
        && section.repeats()
        && transition.unlocks()
        && mode.phase() == Phase.WRITTEN) {
      Expr address = section.changesAddress() ? register(ADDRESS) : section.address().orElseThrow();
      storeConditionally(address, register(CELL), result);
    }
    result.add(command);
    return result;
  }

  private void accessMemory(Phase phase, Command.Access access, List<Command> result) {
    if (phase == Phase.UNTOUCHED) {
      int target =
          access.writes().isPresent() ? access.writes().getAsInt() : register(CELL).index();
      result.add(new Command.Load(target, access.address(), Width.CELL, true));
    }
    if (access instanceof Command.Store store) {
      storeConditionally(store.address(), store.value(), result);
    }
  }

  private void accessCopy(
      Section section, Phase phase, Command.Access access, List<Command> result) {
    Expr.Reg cell = register(CELL);
    if (phase == Phase.UNTOUCHED) {
      if (section.changesAddress()) {
        result.add(new Command.Assign(register(ADDRESS).index(), access.address()));
      }
      result.add(new Command.Load(cell.index(), access.address(), Width.CELL, true));
    }
    result.add(
        access instanceof Command.Store store
            ? new Command.Assign(cell.index(), store.value())
            : new Command.Assign(access.writes().getAsInt(), cell));
  }

  private void storeConditionally(Expr address, Expr value, List<Command> result) {
    Expr.Reg stored = register(STORED);
    result.add(new Command.StoreConditional(stored.index(), address, value, Width.CELL));
    result.add(new Command.Assume(stored));
  }

  private Expr.Reg register(String name) {
    return new Expr.Reg(text.registers().indexOf(name));
  }
}
