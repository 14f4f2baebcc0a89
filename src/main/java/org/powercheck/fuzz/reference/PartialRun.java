package org.powercheck.fuzz.reference;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Event;
import org.powercheck.power.Machine;
import org.powercheck.power.Occurrence;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Rule;
import org.powercheck.power.Trace;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Location;

/** The machine in the middle of a brute-force run, with a record of the events that it took. */
final class PartialRun {
  /** Keys are found by halving gaps, which this leaves room for. */
  private static final long KEY_LIMIT = 1L << 60;

  /** A fetched instruction and the events that it has had. */
  private static final class Entry {
    final Occurrence id;
    final Command command;

    /** The entry's bit in {@link #reached}, if it can propagate. */
    final long bit;

    Optional<Occurrence> source = Optional.empty();
    boolean committed;
    boolean acknowledged;
    long key;

    /**
     * What had reached its thread at its commit: barriers for a store, and stores for a barrier.
     */
    long followed;

    Entry(Occurrence id, Command command, long bit) {
      this.id = id;
      this.command = command;
      this.bit = bit;
    }
  }

  private final Subject subject;
  private final Machine machine;
  private final List<Event> events = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final int[] firstEntry;
  private final NavigableSet<Long> keys = new TreeSet<>();
  private final long[] reached;
  private long storeBits;
  private long barrierBits;
  private boolean stuck;

  /** Runs events that the machine is known to take, the fetches thread by thread at their start. */
  PartialRun(Subject subject, List<Event> taken) {
    this.subject = subject;
    machine = new Machine(subject.program(), subject.model());
    firstEntry = new int[subject.threads()];
    reached = new long[subject.threads()];
    for (Event event : taken) {
      offer(event)
          .ifPresent(
              rule -> {
                throw new IllegalStateException(rule + " refuses " + event);
              });
    }
  }

  List<Event> events() {
    return events;
  }

  /** Offers the machine an event, and returns the rule that refuses it, if one does. */
  private Optional<Rule> offer(Event event) {
    try {
      machine.step(event);
    } catch (ReplayException refused) {
      return Optional.of(refused.rule());
    }
    events.add(event);
    if (event instanceof Event.Fetch fetch) {
      noteFetch(fetch);
    } else {
      note(event, entryOf(event.of()));
    }
    return Optional.empty();
  }

  private void noteFetch(Event.Fetch fetch) {
    int thread = fetch.of().thread();
    Command command =
        subject.program().threads().get(thread).instructions().get(fetch.instruction()).command();
    long bit = (storeBits | barrierBits) + 1;
    if (command instanceof Command.Write) {
      storeBits |= bit;
    } else if (command instanceof Command.Fence fence && fence.barrier().propagates()) {
      barrierBits |= bit;
    } else {
      bit = 0;
    }
    firstEntry[thread] = entries.size() - fetch.of().index();
    entries.add(new Entry(fetch.of(), command, bit));
  }

  private void note(Event event, Entry entry) {
    if (event instanceof Event.Load load) {
      entry.source = Optional.of(load.source());
    } else if (event instanceof Event.Propagate propagate) {
      reached[propagate.to()] |= entry.bit;
    } else if (event instanceof Event.Acknowledge) {
      entry.acknowledged = true;
    } else {
      entry.committed = true;
      entry.followed = follows(entry, event);
      if (event instanceof Event.CommitStore store) {
        entry.key = store.key();
        keys.add(store.key());
      }
    }
  }

  private long follows(Entry entry, Event commit) {
    long kinds =
        commit instanceof Event.CommitStore ? barrierBits : isBarrier(entry) ? storeBits : 0;
    return reached[entry.id.thread()] & kinds;
  }

  private boolean isBarrier(Entry entry) {
    return (entry.bit & barrierBits) != 0;
  }

  private boolean travels(Entry entry) {
    return entry.key > 0 || (entry.committed && isBarrier(entry));
  }

  private Entry entryOf(Occurrence id) {
    return entries.get(firstEntry[id.thread()] + id.index());
  }

  /** Returns the events that involve a choice and have not happened. The machine may refuse any. */
  List<Event> choices() {
    List<Event> choices = new ArrayList<>();
    if (entries.stream().allMatch(entry -> entry.committed)) {
      return choices;
    }
    for (Entry entry : entries) {
      for (int to = 0; to < reached.length && travels(entry); to++) {
        if ((reached[to] & entry.bit) == 0) {
          choices.add(new Event.Propagate(entry.id, to));
        }
      }
    }
    for (Entry entry : entries) {
      if (entry.committed || entry.source.isPresent()) {
        continue;
      }
      if (isBarrier(entry) || entry.command instanceof Command.StoreConditional) {
        choices.add(new Event.Commit(entry.id));
      }
      if (entry.command instanceof Command.Access) {
        locationOf(entry).ifPresent(location -> addAccesses(entry, location, choices));
      }
    }
    return choices;
  }

  private void addAccesses(Entry entry, Location location, List<Event> choices) {
    long address = location.address();
    if (entry.command instanceof Command.Load) {
      choices.add(new Event.Load(entry.id, address, Occurrence.INITIAL));
      for (Entry store : entries) {
        if (store.command instanceof Command.Write) {
          choices.add(new Event.Load(entry.id, address, store.id));
        }
      }
      return;
    }
    long below = 0;
    for (long above : keys) {
      choices.add(new Event.CommitStore(entry.id, address, (below + above) / 2));
      below = above;
    }
    choices.add(new Event.CommitStore(entry.id, address, (below + KEY_LIMIT) / 2));
  }

  private Optional<Location> locationOf(Entry entry) {
    try {
      return machine.locationOf(entry.id);
    } catch (ReplayException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns what tells apart the machine's states, as it will be if the machine takes a choice. */
  LongArrayList stateAfter(Event choice) {
    LongArrayList state = new LongArrayList();
    long newKey = choice instanceof Event.CommitStore store ? store.key() : 0;
    long[] arrived = reached.clone();
    for (Entry entry : entries) {
      boolean chosen = entry.id.equals(choice.of());
      if (chosen && choice instanceof Event.Propagate propagate) {
        arrived[propagate.to()] |= entry.bit;
        chosen = false;
      }
      if (entry.command instanceof Command.Load) {
        Optional<Occurrence> source =
            chosen && choice instanceof Event.Load load ? Optional.of(load.source()) : entry.source;
        state.add(source.map(id -> id.isInitial() ? -1 : entryOf(id).bit).orElse(0L));
      } else if (entry.bit != 0) {
        long key = chosen ? newKey : entry.key;
        int rank = keys.headSet(key).size() + (newKey > 0 && newKey < key ? 1 : 0);
        state.add(key > 0 ? 2 + rank : chosen || entry.committed ? 1 : 0);
        state.add(chosen ? follows(entry, choice) : entry.followed);
        arrived[entry.id.thread()] &= ~entry.bit;
      }
    }
    state.add(arrived);
    return state;
  }

  /** Offers the machine a choice, and returns whether it changed the state. */
  boolean take(Event choice) {
    if (offer(choice).isPresent()) {
      return false;
    }
    Entry entry = entryOf(choice.of());
    if (!(choice instanceof Event.Propagate) && travels(entry)) {
      stuck = offer(new Event.Propagate(entry.id, entry.id.thread())).isPresent();
    }
    return true;
  }

  /**
   * Takes every event that involves no choice and can only enable others: acknowledgements, and
   * commits of what does not propagate. Returns false if the run can never end.
   */
  boolean settle() {
    for (int before = -1; !stuck && before < events.size(); ) {
      before = events.size();
      for (Entry entry : entries) {
        if (entry.bit == 0 && !entry.committed) {
          stuck |= offer(new Event.Commit(entry.id)).equals(Optional.of(Rule.COMMIT_ASSUME));
        } else if (entry.committed
            && !entry.acknowledged
            && entry.command.equals(new Command.Fence(Barrier.SYNC))) {
          offer(new Event.Acknowledge(entry.id));
        }
      }
    }
    return !stuck;
  }

  /** Returns the trace, if the machine is in a final state. */
  Optional<Trace> finalTrace() {
    if (!entries.stream().allMatch(entry -> entry.committed)) {
      return Optional.empty();
    }
    try {
      return Optional.of(machine.finish());
    } catch (ReplayException notFinal) {
      return Optional.empty();
    }
  }
}
