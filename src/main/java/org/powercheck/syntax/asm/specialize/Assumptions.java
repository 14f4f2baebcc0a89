package org.powercheck.syntax.asm.specialize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.program.Program;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Frame;
import org.powercheck.syntax.asm.memory.Origin;
import org.powercheck.syntax.asm.startup.Startup;
import org.powercheck.syntax.asm.values.ValueArithmetic;
import org.powercheck.syntax.asm.values.Values;

/**
 * What is assumed of the whole program while a thread is followed. It starts too hopeful and only
 * ever gives way. Once all threads have been followed with no change, it holds of every run.
 */
final class Assumptions {
  /** An operation in a scope. It may allocate or create once in a run. */
  record Site(Scope scope, int op) {}

  private record Allocation(Site site, long size) {}

  final Code code;
  final Startup startup;
  final AddressSpace space;
  final ValueArithmetic arithmetic;
  final SharedMemory memory;
  final Unrolling unrolling;

  /** The number of regions that the start-up made. */
  final int earlyRegions;

  /** Every thread that was ever thought possible, by its number. */
  final List<ThreadPlan> threads = new ArrayList<>();

  /** The threads that were found the last time round, a bit for each. */
  long reachedThreads;

  private final Map<Site, ThreadPlan> creations = new HashMap<>();
  private final Map<Allocation, Long> allocations = new HashMap<>();
  private final Map<Site, Piece> marks = new HashMap<>();
  private boolean changed;

  Assumptions(Code code, Startup startup) {
    this.code = code;
    this.startup = startup;
    space = startup.space();
    earlyRegions = space.regions().size();
    arithmetic = new ValueArithmetic(space);
    memory = new SharedMemory(startup, arithmetic, this::noteChange);
    unrolling = new Unrolling(code, this::noteChange);
    Origin resumption = startup.resumption();
    Scope scope = Scope.of(resumption.frame(), code);
    threads.add(new ThreadPlan(startup.mainHandle(), null, ThreadPlan.LATE, scope, resumption));
    for (Startup.Spawned spawned : startup.threads()) {
      ThreadPlan plan =
          addThread(spawned.handle(), threads.get(0), threads.size(), spawned.origin());
      plan.function = Values.of(spawned.function());
      plan.argument = Values.of(spawned.argument());
    }
  }

  void noteChange() {
    changed = true;
  }

  /** Returns whether anything has changed since the last call. */
  boolean takeChange() {
    boolean result = changed;
    changed = false;
    return result;
  }

  /** Whether a thread runs from the start, and so does not wait to be created. */
  boolean isEarly(ThreadPlan thread) {
    return thread.number <= startup.threads().size();
  }

  long blockAt(Site site, long size, boolean zeroed) {
    Origin origin = new Origin(site.scope().frame, site.op());
    return allocations.computeIfAbsent(
        new Allocation(site, size), key -> space.allocate(size, zeroed, origin));
  }

  /** Returns a byte outside memory, in which a thread notes that it has passed a site. */
  Piece markOf(Site site) {
    return marks.computeIfAbsent(site, key -> new Piece(-2L * (marks.size() + 1), 1));
  }

  /** Returns the thread that a site creates, unless there are too many. */
  Optional<ThreadPlan> threadAt(Site site, ThreadPlan parent, Phase phase) {
    if (!creations.containsKey(site) && threads.size() < Program.MAX_THREADS) {
      Origin origin = new Origin(site.scope().frame, site.op());
      ThreadPlan plan = addThread(space.newThread(threads.size()), parent, parent.rank, origin);
      plan.start = new Phase(0, phase.joined(), phase.maybeJoined());
      creations.put(site, plan);
    }
    return Optional.ofNullable(creations.get(site));
  }

  private ThreadPlan addThread(long handle, ThreadPlan parent, int rank, Origin origin) {
    Frame first = space.firstFrame(threads.size(), code.library("__start_thread"));
    ThreadPlan plan = new ThreadPlan(handle, parent, rank, Scope.of(first, code), origin);
    threads.add(plan);
    noteChange();
    return plan;
  }
}
