package org.powercheck.smt.decode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.powercheck.power.Computation;
import org.powercheck.power.Event;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.smt.rules.Clock;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.rules.MemoryAccess;
import org.powercheck.smt.unroll.Guide;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.values.GuardedValue;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;

/** Turns a solution into a computation in normal form. */
public final class Decoder {
  private record Stored(Location location, long key) {}

  private final Encoding encoding;
  private final Assignment solution;
  private final List<List<Step>> paths = new ArrayList<>();
  private final Occurrence[] occurrences;
  private final Map<Step, MemoryAccess> accesses = new HashMap<>();
  private final Map<Occurrence, Stored> stores = new HashMap<>();
  private final List<List<Event>> parts = new ArrayList<>();

  private Decoder(Encoding encoding, Assignment solution) {
    this.encoding = encoding;
    this.solution = solution;
    occurrences = new Occurrence[encoding.unrolling.steps().size()];
  }

  public static Computation decode(Encoding encoding, Assignment solution) {
    Decoder decoder = new Decoder(encoding, solution);
    decoder.readPaths();
    decoder.readStores();
    decoder.writeEvents(new Timetable(encoding, solution, decoder.paths));
    decoder.dropLateArrivals();
    return new Computation(decoder.parts);
  }

  /** Returns only the paths of a solution, with the values that matter. */
  public static Guide guide(Encoding encoding, Assignment solution) {
    Decoder decoder = new Decoder(encoding, solution);
    decoder.readPaths();
    return new Guide(
        decoder.paths.stream().map(path -> path.stream().map(decoder::move).toList()).toList());
  }

  private Guide.Move move(Step step) {
    OptionalLong result = OptionalLong.empty();
    GuardedValue value = encoding.paths.value(step.result());
    if (step.isConditional()) {
      result = OptionalLong.of(solution.holds(encoding.paths.effective(step)) ? 1 : 0);
    } else if (step.isLoad() && solution.holds(value.known(encoding.problem))) {
      result = OptionalLong.of(value.in(solution));
    }
    return new Guide.Move(step.instructionId(), result);
  }

  private void readPaths() {
    for (int thread = 0; thread < encoding.unrolling.threads().size(); thread++) {
      paths.add(new ArrayList<>());
    }
    for (Step step : encoding.unrolling.steps()) {
      if (solution.holds(encoding.paths.executed(step))) {
        List<Step> path = paths.get(step.thread());
        occurrences[step.index()] = new Occurrence(step.thread(), path.size());
        path.add(step);
      }
    }
  }

  private void readStores() {
    List<MemoryAccess> stored = new ArrayList<>();
    for (MemoryAccess access : encoding.accesses) {
      accesses.put(access.step, access);
      if (access.step.isWrite() && solution.holds(access.effective)) {
        stored.add(access);
      }
    }
    stored.sort(Comparator.comparingLong(it -> solution.value(encoding.coherence.key(it.step))));
    for (MemoryAccess store : stored) {
      stores.put(occurrences[store.step.index()], new Stored(location(store), stores.size() + 1));
    }
  }

  private Location location(MemoryAccess access) {
    return new Location(access.address.in(solution), access.width);
  }

  /** An instruction without a clock commits in the head of the last commit that it waits for. */
  private void writeEvents(Timetable timetable) {
    int[] branchHead = new int[paths.size()];
    int[][] registerHead = new int[paths.size()][];
    for (int thread = 0; thread < paths.size(); thread++) {
      registerHead[thread] =
          new int[encoding.unrolling.program().threads().get(thread).registers().size()];
    }
    parts.add(new ArrayList<>());
    for (Step step : timetable.order()) {
      Occurrence id = occurrences[step.index()];
      int[] registers = registerHead[step.thread()];
      part(0).add(new Event.Fetch(id, step.instructionId()));
      int head = branchHead[step.thread()];
      if (step.isLocal()) {
        BitSet reads = step.command().reads();
        for (int r = reads.nextSetBit(0); r >= 0; r = reads.nextSetBit(r + 1)) {
          head = Math.max(head, registers[r]);
        }
        part(head).add(new Event.Commit(id));
      } else {
        head = timetable.head(encoding.clocks.commit(step));
        for (Clock event : timetable.events(step)) {
          write(step, event, part(timetable.head(event)));
        }
      }
      if (step.command() instanceof Command.Assume) {
        branchHead[step.thread()] = head;
      } else if (step.command().writes().isPresent()) {
        registers[step.command().writes().getAsInt()] = head;
      }
    }
  }

  private List<Event> part(int head) {
    while (parts.size() <= head) {
      parts.add(new ArrayList<>());
    }
    return parts.get(head);
  }

  private void write(Step step, Clock event, List<Event> part) {
    Occurrence id = occurrences[step.index()];
    switch (event.kind) {
      case SATISFY -> part.add(satisfy(id, Objects.requireNonNull(accesses.get(step))));
      case PROPAGATE -> part.add(new Event.Propagate(id, event.to));
      case ACKNOWLEDGE -> part.add(new Event.Acknowledge(id));
      default -> {
        Stored stored = stores.get(id);
        part.add(
            stored == null
                ? new Event.Commit(id)
                : new Event.CommitStore(id, stored.location.address(), stored.key));
        if (stored != null || step.isPropagatingBarrier()) {
          part.add(new Event.Propagate(id, step.thread()));
        }
      }
    }
  }

  private Event satisfy(Occurrence id, MemoryAccess load) {
    Occurrence source = Occurrence.INITIAL;
    for (Map.Entry<MemoryAccess, Formula> entry : encoding.sources.of(load).sources.entrySet()) {
      if (solution.holds(entry.getValue())) {
        source = occurrences[entry.getKey().step.index()];
      }
    }
    return new Event.Load(id, location(load).address(), source);
  }

  /** A store that arrives after a coherence-later one does not propagate. */
  private void dropLateArrivals() {
    List<Map<Location, Long>> latest = new ArrayList<>();
    for (int thread = 0; thread < paths.size(); thread++) {
      latest.add(new HashMap<>());
    }
    for (int head = 0; head < parts.size(); head++) {
      List<Event> timely = new ArrayList<>();
      for (Event event : parts.get(head)) {
        Stored stored = event instanceof Event.Propagate ? stores.get(event.of()) : null;
        if (stored == null
            || latest
                    .get(((Event.Propagate) event).to())
                    .merge(stored.location, stored.key, Math::max)
                == stored.key) {
          timely.add(event);
        }
      }
      parts.set(head, timely);
    }
    parts.subList(1, parts.size()).removeIf(List::isEmpty);
  }
}
