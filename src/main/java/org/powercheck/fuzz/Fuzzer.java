package org.powercheck.fuzz;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.powercheck.check.Property;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.generate.BorderWalk;
import org.powercheck.fuzz.generate.Dice;
import org.powercheck.fuzz.oracle.Conflict;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.oracle.Oracles;
import org.powercheck.fuzz.sketch.LitmusText;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.trial.Trial;

/**
 * Generates programs and compares the oracles on them. Programs 2k and 2k+1 are the two ends of
 * walk k, which depends only on the seed, on k and on the explicit engine's answers.
 */
public final class Fuzzer {
  /** How far the workers may run ahead of the earliest walk that is not finished. */
  private static final int WALKS_AHEAD_PER_JOB = 64;

  private final long seed;
  private final long first;
  private final int count;
  private final Set<Property> properties;
  private final UnaryOperator<List<Oracle>> tamper;

  /** One program's result; the reproducer is that of its conflict. */
  private record Result(Trial trial, Optional<Reproducer> reproducer) {}

  /**
   * Sets up a run over {@code count} programs of a seed, from number {@code first} on, each made
   * for one of the properties.
   */
  public Fuzzer(long seed, long first, int count, Set<Property> properties) {
    this(seed, first, count, properties, UnaryOperator.identity());
  }

  /** The same with other oracles; the first of them guides the walks. */
  Fuzzer(
      long seed,
      long first,
      int count,
      Set<Property> properties,
      UnaryOperator<List<Oracle>> tamper) {
    this.properties = EnumSet.copyOf(properties);
    this.seed = seed;
    this.first = first;
    this.count = count;
    this.tamper = tamper;
  }

  /** Gives the text of each program, in order, and compares nothing. */
  public void generate(Consumer<String> texts) {
    for (long walk = first / 2; 2 * walk < first + count; walk++) {
      List<Sketch> pair = walk(walk, Oracles.guide());
      for (long index : programsOf(walk)) {
        texts.accept(new LitmusText(pair.get((int) (index % 2))).text(nameOf(index)));
      }
    }
  }

  /**
   * Tries every program.
   *
   * @param listener called on this thread once for each program, in order, with its reproducer if
   *     something went wrong
   */
  public Summary run(int jobs, Consumer<Optional<Reproducer>> listener) {
    Summary summary = new Summary(seed, first, count, properties);
    Queue<Oracles> idle = new ConcurrentLinkedQueue<>();
    ExecutorService workers = Executors.newFixedThreadPool(Math.min(jobs, count));
    try {
      Deque<CompletableFuture<List<Result>>> running = new ArrayDeque<>();
      for (long next = first / 2; 2 * next < first + count || !running.isEmpty(); ) {
        if (2 * next < first + count && running.size() / WALKS_AHEAD_PER_JOB < jobs) {
          long walk = next++;
          running.add(CompletableFuture.supplyAsync(() -> tryWalk(walk, idle), workers));
        } else {
          for (Result result : running.remove().join()) {
            summary.add(result.trial);
            listener.accept(result.reproducer);
          }
        }
      }
    } finally {
      stop(workers);
      idle.forEach(Oracles::close);
    }
    return summary;
  }

  /** Waits for the workers, because a solver must not be closed while it runs. */
  private static void stop(ExecutorService workers) {
    workers.shutdownNow();
    try {
      workers.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private List<Result> tryWalk(long walk, Queue<Oracles> idle) {
    Oracles panel = Optional.ofNullable(idle.poll()).orElseGet(Oracles::new);
    try {
      List<Oracle> oracles = tamper.apply(panel.of(goalOf(walk)));
      List<Sketch> pair = walk(walk, oracles.get(0));
      List<Result> results = new ArrayList<>();
      for (long index : programsOf(walk)) {
        long variantSeed = seed ^ Long.reverse(index);
        Trial trial = Trial.of(pair.get((int) (index % 2)), oracles, variantSeed);
        results.add(
            new Result(
                trial,
                trial.conflict().map(c -> reproducer(index, trial.shrunk(oracles, variantSeed)))));
      }
      return results;
    } finally {
      idle.add(panel);
    }
  }

  private List<Sketch> walk(long walk, Oracle guide) {
    return BorderWalk.walk(new Dice(seed, walk), goalOf(walk), guide);
  }

  /** Of five walks, two are for robustness, two for assertions and one for liveness. */
  private Goal goalOf(long walk) {
    List<Goal> turns = new ArrayList<>();
    for (Property property : properties) {
      turns.addAll(
          switch (property) {
            case ROBUSTNESS -> List.of(Goal.CYCLE, Goal.CYCLE);
            case ASSERTIONS -> List.of(Goal.FAILURE, Goal.FAILURE);
            case LIVENESS -> List.of(Goal.HANG);
          });
    }
    return turns.get((int) (walk % turns.size()));
  }

  private List<Long> programsOf(long walk) {
    return List.of(2 * walk, 2 * walk + 1).stream()
        .filter(index -> index >= first && index < first + count)
        .toList();
  }

  private String nameOf(long index) {
    return "fuzz-" + seed + "-" + index;
  }

  private Reproducer reproducer(long index, Trial trial) {
    Conflict conflict = trial.conflict().orElseThrow();
    String name = nameOf(index);
    return new Reproducer(
        name,
        conflict.disagreement(),
        conflict.explanation(),
        new LitmusText(trial.sketch()).text(name),
        conflict.variant().map(variant -> new LitmusText(variant).text(name + "-variant")));
  }
}
