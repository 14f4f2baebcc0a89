package org.powercheck.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Register;

/** What a computation did, without its timing: each thread's path, sources and coherence order. */
public final class Trace {
  private final List<List<Node>> threads;
  private final Map<Location, NavigableMap<Long, Node>> coherence = new HashMap<>();

  Trace(List<List<Node>> threads) {
    this.threads = threads.stream().map(List::copyOf).toList();
    for (List<Node> thread : threads) {
      for (Node node : thread) {
        if (node.effect() instanceof Effect.Write write) {
          coherence
              .computeIfAbsent(write.location(), unused -> new TreeMap<>())
              .put(write.key(), node);
        }
      }
    }
  }

  /** Returns each thread's executed instructions, in program order. */
  public List<List<Node>> threads() {
    return threads;
  }

  /** Returns an executed instruction; the initial store is not one. */
  public Node node(Occurrence id) {
    return threads.get(id.thread()).get(id.index());
  }

  /** Returns the number of executed instructions. */
  public int size() {
    return threads.stream().mapToInt(List::size).sum();
  }

  /** Returns the most times that any one instruction runs, and at least 1: the bound it needs. */
  public int rounds() {
    int most = 1;
    for (List<Node> thread : threads) {
      Map<Integer, Integer> runs = new HashMap<>();
      for (Node node : thread) {
        most = Math.max(most, runs.merge(node.instructionId(), 1, Integer::sum));
      }
    }
    return most;
  }

  /** Returns, by index, the values of a thread's registers after its last instruction. */
  public long[] finalRegisters(Program program, int thread) {
    return registersBefore(program, new Occurrence(thread, threads.get(thread).size()));
  }

  /** Returns, by index, the values of the registers that an executed instruction starts with. */
  public long[] registersBefore(Program program, Occurrence id) {
    long[] registers =
        program.threads().get(id.thread()).registers().stream()
            .mapToLong(Register::initial)
            .toArray();
    threads.get(id.thread()).subList(0, id.index()).forEach(node -> execute(node, registers));
    return registers;
  }

  static void execute(Node node, long[] registers) {
    Command command = node.instruction().command();
    if (command instanceof Command.Assign assign) {
      registers[assign.target()] = assign.value().evaluate(index -> registers[index]);
    } else if (command instanceof Command.StoreConditional store) {
      registers[store.flag()] = node.effect() instanceof Effect.Write ? 1 : 0;
    } else if (node.effect() instanceof Effect.Read read) {
      registers[command.writes().orElseThrow()] = read.value();
    }
  }

  /** Whether every thread has run to its end. */
  public boolean hasEnded(Program program) {
    return IntStream.range(0, threads.size()).allMatch(thread -> hasEnded(program, thread));
  }

  /** Whether a thread has run to its end. */
  public boolean hasEnded(Program program, int thread) {
    List<Node> path = threads.get(thread);
    int state = path.isEmpty() ? 0 : path.get(path.size() - 1).instruction().to();
    return program.threads().get(thread).exits().contains(state);
  }

  /** Returns an observable's value at the end, normalized to its type. */
  public long finalValue(Program program, Observable observable) {
    if (observable instanceof Observable.OfRegister register) {
      return register
          .type()
          .normalize(finalRegisters(program, register.thread())[register.register()]);
    }
    long address = ((Observable.OfMemory) observable).address();
    long bits = program.memory().initial(new Location(address, observable.type().width()));
    for (Map.Entry<Location, NavigableMap<Long, Node>> stores : coherence.entrySet()) {
      if (stores.getKey().address() == address) {
        bits = ((Effect.Write) stores.getValue().lastEntry().getValue().effect()).value();
      }
    }
    return observable.type().normalize(bits);
  }

  /** Returns the stores to a location, in coherence order. */
  public List<Node> stores(Location location) {
    return List.copyOf(coherence.getOrDefault(location, new TreeMap<>()).values());
  }

  /** Returns the coherence key of a store; 0 for the initial one. */
  public long key(Occurrence store) {
    return !store.isInitial() && node(store).effect() instanceof Effect.Write write
        ? write.key()
        : 0;
  }

  /**
   * Returns the edges between loads and stores that generate happens-before: those that skip no
   * access in program order and no store in coherence order. Initial stores are left out.
   */
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (List<Node> thread : threads) {
      Occurrence previous = null;
      for (Node node : thread) {
        Occurrence id = node.id();
        if (node.effect() instanceof Effect.Read read) {
          if (!read.source().isInitial()) {
            edges.add(new Edge(Edge.Kind.SRC, read.source(), id));
          }
          storeAfter(read.location(), key(read.source()))
              .ifPresent(next -> edges.add(new Edge(Edge.Kind.CF, id, next.id())));
        } else if (node.effect() instanceof Effect.Write write) {
          storeAfter(write.location(), write.key())
              .ifPresent(next -> edges.add(new Edge(Edge.Kind.CO, id, next.id())));
        } else {
          continue;
        }
        if (previous != null) {
          edges.add(new Edge(Edge.Kind.PO, previous, id));
        }
        previous = id;
      }
    }
    return edges;
  }

  private Optional<Node> storeAfter(Location location, long key) {
    return Optional.ofNullable(coherence.get(location))
        .map(stores -> stores.higherEntry(key))
        .map(Map.Entry::getValue);
  }

  /** Returns the relation, if any, that holds from one executed instruction to another. */
  public Optional<Edge.Kind> relation(Occurrence from, Occurrence to) {
    if (from.thread() == to.thread() && from.index() < to.index()) {
      return Optional.of(Edge.Kind.PO);
    }
    Effect first = node(from).effect();
    Effect second = node(to).effect();
    if (second instanceof Effect.Read read && read.source().equals(from)) {
      return Optional.of(Edge.Kind.SRC);
    }
    if (second instanceof Effect.Write later) {
      if (first instanceof Effect.Write write && precedes(write.location(), write.key(), later)) {
        return Optional.of(Edge.Kind.CO);
      }
      if (first instanceof Effect.Read read
          && precedes(read.location(), key(read.source()), later)) {
        return Optional.of(Edge.Kind.CF);
      }
    }
    return Optional.empty();
  }

  private static boolean precedes(Location location, long key, Effect.Write later) {
    return location.equals(later.location()) && key < later.key();
  }

  /** Returns a short cycle of happens-before; there is none exactly if SC has this trace too. */
  public Optional<List<Edge>> cycle() {
    return HappensBefore.cycle(this);
  }

  /**
   * Whether the node is a {@code stwcx.} that failed although nothing made it: it held the
   * reservation, and no other thread stored to the address after its {@code lwarx}'s source and
   * before the thread's next access to it.
   */
  public boolean isSpuriousFailure(Node node) {
    if (!(node.effect() instanceof Effect.Failed failed)) {
      return false;
    }
    List<Node> thread = threads.get(node.id().thread());
    for (int index = node.id().index() - 1; index >= 0; index--) {
      Node earlier = thread.get(index);
      Command command = earlier.instruction().command();
      if (command instanceof Command.StoreConditional) {
        return false;
      }
      if (command instanceof Command.Load load
          && load.reserve()
          && earlier.effect() instanceof Effect.Read read) {
        return read.location().equals(failed.location()) && !isContended(node, read);
      }
    }
    return false;
  }

  private boolean isContended(Node failure, Effect.Read reserved) {
    long from = key(reserved.source());
    long to = Long.MAX_VALUE;
    List<Node> thread = threads.get(failure.id().thread());
    for (Node later : thread.subList(failure.id().index(), thread.size())) {
      if (later.effect() instanceof Effect.Read read
          && read.location().equals(reserved.location())) {
        to = Math.min(to, key(read.source()));
      } else if (later.effect() instanceof Effect.Write write
          && write.location().equals(reserved.location())) {
        to = Math.min(to, write.key());
      }
    }
    for (Node store : stores(reserved.location())) {
      long key = key(store.id());
      if (key > from && key <= to && store.id().thread() != failure.id().thread()) {
        return true;
      }
    }
    return false;
  }
}
