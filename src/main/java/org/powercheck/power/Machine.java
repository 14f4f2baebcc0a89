package org.powercheck.power;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Location;
import org.powercheck.program.Program;

/** The Power automaton of the paper's section 2, with barriers and atomics, as a replayer. */
public final class Machine {
  private final Program program;
  private final Model model;
  private final List<RunningThread> threads = new ArrayList<>();
  private final Storage storage;

  /** The propagation to its own thread that the last event calls for. */
  private Event.@Nullable Propagate due;

  /** Makes the machine in its initial state, to be run one {@link #step} at a time. */
  public Machine(Program program, Model model) {
    this.program = program;
    this.model = model;
    program.threads().forEach(thread -> threads.add(new RunningThread(thread)));
    storage = new Storage(threads.size());
  }

  /**
   * Runs a computation event by event and returns its trace.
   *
   * @throws ReplayException naming the first rule that it breaks
   */
  public static Trace run(Program program, Model model, Computation computation)
      throws ReplayException {
    Machine machine = new Machine(program, model);
    int number = 0;
    for (Event event : computation.events()) {
      number++;
      try {
        machine.step(event);
      } catch (ReplayException broken) {
        throw broken.atEvent(number);
      }
    }
    Trace trace = machine.finish();
    if (computation.degree() > 1) {
      NormalFormRules.check(computation);
    }
    return trace;
  }

  /**
   * Returns the trace of the steps so far.
   *
   * @throws ReplayException if the machine is not in a final state
   */
  public Trace finish() throws ReplayException {
    storeOwnThread(null);
    FinalRules.check(threads);
    return trace();
  }

  /**
   * Returns the memory that an access covers, once its address can be computed.
   *
   * @throws ReplayException if it is not fetched
   */
  public Optional<Location> locationOf(Occurrence access) throws ReplayException {
    Fetched subject = fetched(access);
    threadOf(access).evaluateUpTo(subject);
    return Optional.ofNullable(subject.location);
  }

  /**
   * Takes one step. After a refused step the machine may be offered another, unless the refused one
   * was a propagation to its own thread, which leaves no way on.
   *
   * @throws ReplayException naming the rule that refuses it
   */
  public void step(Event event) throws ReplayException {
    storeOwnThread(event);
    RunningThread thread = threadOf(event.of());
    if (event instanceof Event.Fetch fetch) {
      thread.powFetch(fetch);
      return;
    }
    Fetched subject = fetched(event.of());
    if (event instanceof Event.Propagate propagate) {
      storage.powProp(subject, propagate.to());
    } else if (event instanceof Event.Acknowledge) {
      storage.syncAcknowledge(subject);
    } else if (event instanceof Event.Load load) {
      satisfy(thread, subject, load);
    } else {
      commit(thread, subject, event);
    }
  }

  private void storeOwnThread(@Nullable Event next) throws ReplayException {
    if (due != null) {
      Rule.STORE_OWN_THREAD.require(
          due.equals(next), due.of(), "does not reach its own thread at once");
      due = null;
    }
  }

  private void satisfy(RunningThread thread, Fetched load, Event.Load event)
      throws ReplayException {
    thread.evaluateUpTo(load);
    Rule.POW_LOAD.require(load.isLoad() && load.result == null, load.id, "is not a waiting load");
    Rule.POW_LOAD.require(load.location != null, load.id, "is satisfied with no address yet");
    Location location = load.knownLocation();
    Rule.POW_LOAD.require(location.address() == event.address(), load.id, "has another address");
    ThreadRules.checkSatisfy(thread, load);
    Fetched source = event.source().isInitial() ? null : fetched(event.source());
    if (source != null && !source.committed && source.id.thread() == load.id.thread()) {
      ThreadRules.powEarly(thread, load, source);
    } else {
      powLoad(load, source);
    }
    load.source = source;
    load.result = source == null ? Long.valueOf(program.memory().initial(location)) : source.value;
  }

  private void powLoad(Fetched load, @Nullable Fetched source) throws ReplayException {
    Rule.POW_LOAD.require(
        storage.propagated(load.id.thread(), load.knownLocation()) == source,
        load.id,
        "does not read the last store that reached its thread");
  }

  private void commit(RunningThread thread, Fetched next, Event event) throws ReplayException {
    thread.evaluateUpTo(next);
    ThreadRules.checkCommit(thread, next, model);
    if (event instanceof Event.CommitStore store) {
      Rule.POW_STORE.require(
          next.isWrite() && next.knownLocation().address() == store.address(),
          next.id,
          "is not a store to that address");
      storage.powStore(next, store.key());
    } else {
      Rule.POW_STORE.require(
          !next.isWrite() || next.isConditional(), next.id, "commits without a key");
    }
    if (next.isPropagatingBarrier()) {
      storage.commitBarrier(next);
    }
    if (next.hasStored() || next.isPropagatingBarrier()) {
      due = new Event.Propagate(next.id, next.id.thread());
    }
    if (next.isConditional()) {
      next.result = next.hasStored() ? 1L : 0L;
    }
    next.committed = true;
    next.resultSettled = true;
  }

  private RunningThread threadOf(Occurrence id) throws ReplayException {
    Rule.POW_FETCH.require(
        id.thread() >= 0 && id.thread() < threads.size(), id, "belongs to no thread");
    return threads.get(id.thread());
  }

  private Fetched fetched(Occurrence id) throws ReplayException {
    List<Fetched> all = threadOf(id).fetched();
    Rule.POW_FETCH.require(id.index() >= 0 && id.index() < all.size(), id, "is not fetched");
    return all.get(id.index());
  }

  private Trace trace() {
    List<List<Node>> nodes = new ArrayList<>();
    for (RunningThread thread : threads) {
      List<Node> executed = new ArrayList<>();
      for (Fetched next : thread.fetched()) {
        executed.add(new Node(next.id, next.instructionId, next.instruction, effect(next)));
      }
      nodes.add(executed);
    }
    return new Trace(nodes);
  }

  private static Effect effect(Fetched next) {
    if (next.isLoad()) {
      return new Effect.Read(
          next.knownLocation(),
          Objects.requireNonNull(next.result),
          next.source == null ? Occurrence.INITIAL : next.source.id);
    }
    if (next.hasStored()) {
      return new Effect.Write(next.knownLocation(), Objects.requireNonNull(next.value), next.key);
    }
    return next.isConditional() ? new Effect.Failed(next.knownLocation()) : new Effect.Local();
  }
}
