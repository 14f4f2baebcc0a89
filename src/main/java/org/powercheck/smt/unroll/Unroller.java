package org.powercheck.smt.unroll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.smt.options.Purpose;
import org.powercheck.solver.LimitReached;

/** Executes threads symbolically, merging the paths that meet in the same round of each loop. */
final class Unroller {
  private static final int MOST_STEPS = 50_000;
  private static final int MOST_ACCESSES_AND_BARRIERS = 5_000;
  private static final int STEPS_PER_CHECK = 256;

  /** The paths that have come to one place, before they are merged into a point. */
  private static final class Meeting {
    final int state;
    final List<Step> steps = new ArrayList<>(1);
    final List<Term[]> registers = new ArrayList<>(1);

    /** By instruction, the fewest and the most times that one of the paths has run it. */
    final int[] fewest;

    final int[] most;

    Meeting(int state, int[] fewest, int[] most) {
      this.state = state;
      this.fewest = fewest;
      this.most = most;
    }

    /** Returns the counts after one more run of an instruction; without loops none are kept. */
    Meeting after(int id, int to) {
      Meeting next = new Meeting(to, fewest.clone(), most.clone());
      if (fewest.length > 0) {
        next.fewest[id]++;
        next.most[id]++;
      }
      return next;
    }

    void include(Meeting other) {
      for (int id = 0; id < fewest.length; id++) {
        fewest[id] = Math.min(fewest[id], other.fewest[id]);
        most[id] = Math.max(most[id], other.most[id]);
      }
    }
  }

  private final Program program;
  private final Budget budget;
  private final Terms terms = new Terms();
  private final List<List<Point>> threads = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final Purpose purpose;
  private final List<LiveRegisters> live = new ArrayList<>();
  private int ranks;

  Unroller(Program program, Purpose purpose, Budget budget) {
    this.program = program;
    this.purpose = purpose;
    this.budget = budget;
    for (int thread = 0; thread < program.threads().size(); thread++) {
      LimitReached.checkBudget(budget);
      threads.add(new ArrayList<>());
      live.add(new LiveRegisters(program, thread, purpose));
    }
  }

  Unrolling finish(Bounds bounds, boolean guided) {
    List<Round> rounds = new ArrayList<>();
    for (int thread = 0; thread < threads.size() && purpose != Purpose.CYCLE; thread++) {
      rounds.addAll(Round.among(thread, threads.get(thread), steps, budget));
    }
    return new Unrolling(
        program, purpose, bounds, guided, threads, steps, terms.all(), live, rounds);
  }

  /** A search for cycles counts the runs of each instruction, and any other the rounds of loops. */
  void unroll(int thread, Bounds bounds) {
    ThreadAutomaton automaton = program.threads().get(thread);
    Loops loops = new Loops(automaton);
    int counted = loops.isEmpty() || purpose != Purpose.CYCLE ? 0 : automaton.instructions().size();
    Meeting start = new Meeting(0, new int[counted], new int[counted]);
    start.registers.add(initialRegisters(automaton));
    NavigableMap<int[], Meeting> pending = new TreeMap<>(Arrays::compare);
    pending.put(loops.start(), start);
    while (!pending.isEmpty()) {
      Map.Entry<int[], Meeting> first = pending.pollFirstEntry();
      Meeting here = first.getValue();
      Term[] registers = merged(here, live.get(thread));
      Point point = addPoint(thread, here.state, here.steps);
      if (purpose != Purpose.CYCLE && loops.isInLoop(here.state)) {
        markRoundStart(point, automaton, loops);
      }
      if (point.isExit() || point.startsRounds) {
        point.registers = List.of(registers);
      }
      for (int id : automaton.outgoing(here.state)) {
        Instruction instruction = automaton.instructions().get(id);
        if (instruction.command() instanceof Command.Unsupported) {
          point.unsupported.add(instruction);
          continue;
        }
        Term condition = conditionOf(instruction, registers);
        if (condition.isConstant() && condition.constant() == 0) {
          continue;
        }
        int[] place = loops.after(first.getKey(), instruction);
        Optional<Bounds.Loop> cut = Optional.empty();
        if (purpose != Purpose.CYCLE) {
          cut = loops.overrun(first.getKey(), instruction, bounds);
        } else if (counted > 0
            && (here.fewest[id] >= bounds.level()
                || loops.exceeds(place, instruction, bounds.level()))) {
          cut = Optional.of(Bounds.Loop.EVERY);
        }
        if (cut.isPresent()) {
          point.cuts.add(new Point.Cut(condition, cut.get()));
          continue;
        }
        Term[] changed = registers.clone();
        Step step = execute(thread, id, point, changed);
        step.isNeedless = writesBackUnheeded(step);
        step.mayExceedBound = counted > 0 && here.most[id] >= bounds.level();
        Meeting arrival = here.after(id, instruction.to());
        Meeting there = pending.putIfAbsent(place, arrival);
        if (there == null) {
          there = arrival;
        } else {
          there.include(arrival);
        }
        there.steps.add(step);
        there.registers.add(changed);
      }
    }
  }

  /**
   * A round may start at a loop's header, or before a load: where a compiler has rotated the loop,
   * that is where the loaded register and the reservation are dead. A thread that hangs can always
   * go on to a header, unless it would count as ended there.
   */
  private static void markRoundStart(Point point, ThreadAutomaton automaton, Loops loops) {
    point.startsLastRound =
        loops.isHeader(point.state()) || automaton.exits().stream().anyMatch(loops::isHeader);
    point.startsRounds =
        point.startsLastRound
            || automaton.outgoing(point.state()).stream()
                .anyMatch(id -> automaton.instructions().get(id).command() instanceof Command.Load);
  }

  /** Whether a {@code stwcx.} offers what the access just before it read, and its flag is dead. */
  private boolean writesBackUnheeded(Step step) {
    if (!(step.command() instanceof Command.StoreConditional store)
        || live.get(step.thread()).values(step.instruction().to()).get(store.flag())) {
      return false;
    }
    Point point = step.from();
    while (point.incoming().size() == 1 && !point.incoming().get(0).isAccess()) {
      point = point.incoming().get(0).from();
    }
    return point.incoming().size() == 1
        && point.incoming().get(0).isAtomic()
        && point.incoming().get(0).isLoad()
        && point.incoming().get(0).result.equals(step.value);
  }

  private Point addPoint(int thread, int state, List<Step> incoming) {
    List<Point> points = threads.get(thread);
    boolean exit = program.threads().get(thread).exits().contains(state);
    Point point = new Point(points.size(), state, steps.size(), incoming, exit);
    points.add(point);
    return point;
  }

  /** Follows a path as far as it can be run, and returns how often it repeats an instruction. */
  int follow(int thread, List<Guide.Move> path) {
    ThreadAutomaton automaton = program.threads().get(thread);
    Term[] registers = initialRegisters(automaton);
    int[] runs = new int[automaton.instructions().size()];
    int most = 0;
    int last =
        path.isEmpty()
            ? 0
            : automaton.instructions().get(path.get(path.size() - 1).instructionId()).to();
    Point point = addPoint(thread, 0, List.of());
    for (int index = 0; ; index++) {
      point.startsRounds = purpose == Purpose.HANG && point.state() == last;
      point.startsLastRound = point.startsRounds;
      if (point.isExit() || point.startsRounds) {
        point.registers = List.of(registers);
      }
      if (index == path.size()) {
        return most;
      }
      Guide.Move move = path.get(index);
      Step step = execute(thread, move.instructionId(), point, registers);
      if ((step.isLoad() || step.isConditional()) && move.result().isPresent()) {
        step.result = terms.constant(move.result().getAsLong());
        registers[step.command().writes().orElseThrow()] = step.result;
      }
      most = Math.max(most, ++runs[move.instructionId()]);
      point = addPoint(thread, step.instruction().to(), List.of(step));
    }
  }

  private Term[] initialRegisters(ThreadAutomaton automaton) {
    Term[] registers = new Term[automaton.registers().size()];
    for (int index = 0; index < registers.length; index++) {
      registers[index] = terms.constant(automaton.registers().get(index).initial());
    }
    return registers;
  }

  private Term[] merged(Meeting meeting, LiveRegisters needed) {
    Term[] registers = meeting.registers.get(0);
    if (meeting.registers.size() > 1) {
      for (int index = 0; index < registers.length; index++) {
        List<Term> options = new ArrayList<>(meeting.registers.size());
        for (Term[] path : meeting.registers) {
          options.add(path[index]);
        }
        registers[index] =
            needed.values(meeting.state).get(index)
                ? terms.merge(meeting.steps, options)
                : terms.constant(0);
      }
    }
    return registers;
  }

  private Term conditionOf(Instruction instruction, Term[] registers) {
    return instruction.command() instanceof Command.Assume assume
        ? terms.of(assume.condition(), registers)
        : terms.constant(1);
  }

  /** Adds a step that leaves a point, and applies it to the registers. */
  private Step execute(int thread, int id, Point from, Term[] registers) {
    checkLimits();
    Instruction instruction = program.threads().get(thread).instructions().get(id);
    Command command = instruction.command();
    boolean ranked =
        switch (command.kind()) {
          case LOAD, STORE, STORE_CONDITIONAL, FENCE -> true;
          case ASSIGN, ASSUME, ASSERT, SKIP, UNSUPPORTED -> false;
        };
    int rank = ranked ? ranks++ : Step.LOCAL;
    Step step = new Step(steps.size(), thread, rank, id, instruction, from, terms.constant(1));
    steps.add(step);
    from.outgoing.add(step);
    step.condition = conditionOf(instruction, registers);
    if (command instanceof Command.Write write) {
      step.value = terms.of(write.value(), registers);
    } else if (purpose == Purpose.FAILURE && command instanceof Command.Assert claim) {
      step.value = terms.of(claim.condition(), registers);
    }
    if (command instanceof Command.Access access) {
      step.address = terms.of(access.address(), registers);
    }
    step.result =
        switch (command.kind()) {
          case LOAD, STORE_CONDITIONAL -> terms.result(step);
          case ASSIGN -> terms.of(((Command.Assign) command).value(), registers);
          case STORE, FENCE, ASSUME, ASSERT, SKIP, UNSUPPORTED -> step.result;
        };
    command.writes().ifPresent(target -> registers[target] = step.result);
    return step;
  }

  private void checkLimits() {
    if (steps.size() >= MOST_STEPS || ranks >= MOST_ACCESSES_AND_BARRIERS) {
      throw new LimitReached(Limit.SIZE, "the unrolled program is too large");
    }
    if (steps.size() % STEPS_PER_CHECK == 0) {
      LimitReached.checkBudget(budget);
    }
  }
}
