package org.powercheck.fuzz.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.powercheck.fuzz.reference.ScState.Executed;
import org.powercheck.fuzz.reference.ScState.Step;
import org.powercheck.power.Computation;
import org.powercheck.power.Event;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Register;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.ValueType;

/**
 * A litmus test's states under SC, by a plain breadth-first search that keeps every register and
 * leaves out no round. Whatever it lists comes in the order of the shortest runs to it, so what
 * takes further rounds of a loop comes last.
 */
public final class ScRuns {
  /** A step, and the shortest run that leads up to it. */
  private record Run(@Nullable Run before, Step last) {
    ScState state() {
      return last.next();
    }
  }

  private final Program program;

  /** A run to each state. */
  private final List<Run> runs = new ArrayList<>();

  /** A run for each step from each state. */
  private final List<Run> steps = new ArrayList<>();

  private boolean complete = true;

  /** Searches until all states are found, or more than the given number. */
  public ScRuns(Program program, int mostStates) {
    this.program = program;
    runs.add(new Run(null, new Step(List.of(), ScState.initial(program), false)));
    Set<ScState> seen = new HashSet<>(List.of(runs.get(0).state()));
    for (int next = 0; next < runs.size() && complete; next++) {
      Run run = runs.get(next);
      for (int thread = 0; thread < program.threads().size(); thread++) {
        add(run, run.state().step(program, thread, false), seen);
        if (run.state().hasChoice(program, thread)) {
          add(run, run.state().step(program, thread, true), seen);
        }
      }
      complete = runs.size() <= mostStates;
    }
  }

  private void add(Run before, Step step, Set<ScState> seen) {
    Run run = new Run(before, step);
    steps.add(run);
    if (seen.add(step.next())) {
      runs.add(run);
    }
  }

  /** Whether the search found every state. */
  public boolean isComplete() {
    return complete;
  }

  /**
   * Returns the values that some registers of a thread can have before the access that a line
   * belongs to or follows. It is empty if no run gets to the line.
   */
  public List<List<Long>> valuesBefore(int thread, int line, List<String> registers) {
    Set<List<Long>> values = new LinkedHashSet<>();
    List<Integer> indices = registers.stream().map(name -> indexOf(thread, name)).toList();
    for (Run run : steps) {
      Run before = run.before;
      if (before != null
          && run.last.executed().stream()
              .anyMatch(it -> it.thread() == thread && it.instruction().source().line() == line)) {
        ScState.Local local = before.state().threads().get(thread);
        values.add(indices.stream().map(local.registers()::get).toList());
      }
    }
    return List.copyOf(values);
  }

  private int indexOf(int thread, String name) {
    return program.threads().get(thread).registers().stream()
        .map(Register::name)
        .toList()
        .indexOf(name);
  }

  /** Returns the values that some observables can have once every thread has ended. */
  public List<List<Long>> finalStates(List<Observable> observed) {
    return runs.stream()
        .map(Run::state)
        .filter(this::isFinal)
        .map(state -> observed.stream().map(it -> valueOf(it, state)).toList())
        .distinct()
        .toList();
  }

  private boolean isFinal(ScState state) {
    return IntStream.range(0, state.threads().size()).allMatch(it -> state.hasEnded(program, it));
  }

  private long valueOf(Observable observable, ScState state) {
    ValueType type = observable.type();
    if (observable instanceof Observable.OfRegister it) {
      return type.normalize(state.threads().get(it.thread()).registers().get(it.register()));
    }
    long address = ((Observable.OfMemory) observable).address();
    return type.normalize(state.valueAt(program, new Location(address, type.width())));
  }

  /** Returns a run in which an assertion or the final condition fails, if one was found. */
  public Optional<Computation> failure() {
    return steps.stream()
        .filter(
            run ->
                run.last.failsAssertion()
                    || (isFinal(run.state())
                        && program.question().isRefutedBy(it -> valueOf(it, run.state()))))
        .findFirst()
        .map(this::computation);
  }

  /** Returns a run after which some thread waits for ever, if one was found. */
  public Optional<Computation> hang() {
    return runs.stream().flatMap(run -> hangAfter(run).stream()).findFirst().map(this::computation);
  }

  /** Lets each thread run alone until it is back in a state that it had, with memory as it was. */
  private Optional<Run> hangAfter(Run start) {
    Run run = start;
    boolean waits = false;
    for (int thread = 0; thread < program.threads().size(); thread++) {
      ThreadAutomaton automaton = program.threads().get(thread);
      List<ScState.Local> earlier = new ArrayList<>();
      int lastEndless = -1;
      while (!run.state().hasEnded(program, thread)) {
        int since = earlier.indexOf(run.state().threads().get(thread));
        if (since >= 0) {
          waits |= lastEndless < since;
          break;
        }
        Step step = run.state().step(program, thread, false);
        if (step.executed().isEmpty() || changesMemory(run.state(), step)) {
          return Optional.empty();
        }
        if (step.executed().stream().anyMatch(it -> automaton.isEndlessJump(it.id()))) {
          lastEndless = earlier.size();
        }
        earlier.add(run.state().threads().get(thread));
        run = new Run(run, step);
      }
    }
    return waits ? Optional.of(run) : Optional.empty();
  }

  /** A plain store counts as a change whatever it writes. */
  private boolean changesMemory(ScState before, Step step) {
    Executed first = step.executed().get(0);
    Location location = first.location();
    return first.instruction().command() instanceof Command.Store
        || (location != null
            && before.valueAt(program, location) != step.next().valueAt(program, location));
  }

  /** Each instruction is done, and has reached every thread, before the next is fetched. */
  private Computation computation(Run end) {
    Deque<Step> path = new ArrayDeque<>();
    for (Run run = end; run != null; run = run.before) {
      path.push(run.last);
    }
    List<Event> events = new ArrayList<>();
    int[] fetched = new int[program.threads().size()];
    Map<Location, Occurrence> lastStore = new HashMap<>();
    for (Executed next : path.stream().flatMap(step -> step.executed().stream()).toList()) {
      Occurrence id = new Occurrence(next.thread(), fetched[next.thread()]++);
      Command command = next.instruction().command();
      Location location = next.location();
      events.add(new Event.Fetch(id, next.id()));
      if (location != null && command instanceof Command.Write) {
        lastStore.put(location, id);
        events.add(new Event.CommitStore(id, location.address(), events.size()));
        propagate(id, events);
        continue;
      }
      if (location != null) {
        Occurrence source = lastStore.getOrDefault(location, Occurrence.INITIAL);
        events.add(new Event.Load(id, location.address(), source));
      }
      events.add(new Event.Commit(id));
      if (command instanceof Command.Fence fence && fence.barrier().propagates()) {
        propagate(id, events);
        if (fence.barrier() == Barrier.SYNC) {
          events.add(new Event.Acknowledge(id));
        }
      }
    }
    return new Computation(List.of(events));
  }

  private void propagate(Occurrence id, List<Event> events) {
    int threads = program.threads().size();
    for (int offset = 0; offset < threads; offset++) {
      events.add(new Event.Propagate(id, (id.thread() + offset) % threads));
    }
  }
}
