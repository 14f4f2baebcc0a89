package org.powercheck.explicit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.explicit.relax.CountedJoins;
import org.powercheck.explicit.relax.Guessable;
import org.powercheck.explicit.relax.GuessedReads;
import org.powercheck.explicit.relax.StaleRead;
import org.powercheck.explicit.relax.WriteBacks;
import org.powercheck.explicit.search.AttackSearch;
import org.powercheck.explicit.search.Setup;
import org.powercheck.program.Program;
import org.powercheck.program.UnsupportedProgramException;

/**
 * Carries a proof under SC over to Power. It shows that the program is robust but for idle rounds;
 * or else that one is which guesses the stale values that closed cycles, and that this one too is
 * safe under SC. Each pass collects such reads, and the next guesses them.
 */
final class RelaxedSearch implements Search {
  private static final int MOST_PASSES = 16;
  private static final int MOST_READS = 512;

  private final Setup setup;
  private final Program program;
  private final Function<Query, Search> underSc;

  /** The reads to guess, as paths of {@link #program}. The searching threads add to them. */
  private final Set<StaleRead> reads = ConcurrentHashMap.newKeySet();

  /** Those, and the reads that cannot be guessed. */
  private final Set<StaleRead> met = new HashSet<>();

  private Query relaxed;
  private Search current;

  /** The reads that the present pass guesses. */
  private Set<StaleRead> guessed = Set.of();

  private int passes;
  private boolean isRobust;
  private long statesBefore;

  private Setup pass;

  /** Once the pass has met a cycle, the number of its states at which it ends. */
  private volatile long enough = Long.MAX_VALUE;

  /** Takes a way to search a program's SC runs for the query's goal. */
  RelaxedSearch(Setup setup, Function<Query, Search> underSc) {
    this.setup = setup;
    this.underSc = underSc;
    Program given = setup.query().program();
    Program plainer = setup.uses(Reduction.WRITE_BACKS) ? WriteBacks.dropped(given) : given;
    program =
        setup.uses(Reduction.COUNTED_JOINS) ? CountedJoins.of(plainer).orElse(plainer) : plainer;
    relaxed = setup.query().about(program);
    pass = setup.about(relaxed, Optional.empty());
    current = RobustnessSearch.of(pass);
  }

  @Override
  public EngineResult run(Budget budget) {
    while (true) {
      EngineResult result = turn(budget.until(this::hasCollectedEnough));
      Finding finding = result.finding();
      boolean cyclic = finding instanceof Finding.Undecided open && open.limit() == Limit.METHOD;
      boolean paused = finding instanceof Finding.Undecided open && open.limit() == Limit.TIME;
      boolean metCycles =
          enough < Long.MAX_VALUE
              && (finding instanceof Finding.Proof || (paused && hasCollectedEnough()));
      if (passes == 0
          ? cyclic && setup.uses(Reduction.STALE_READS)
          : metCycles && reads.size() > guessed.size() && passes < MOST_PASSES) {
        startPass();
      } else if (metCycles || finding instanceof Finding.Violation) {
        return withFigures(noProof(), result);
      } else if (finding instanceof Finding.Proof && !guessed.isEmpty() && !isRobust) {
        isRobust = true;
        current = underSc.apply(relaxed);
      } else {
        return withFigures(finding, result);
      }
      statesBefore += result.figures().getOrDefault("states", 0L);
    }
  }

  /**
   * A pass that has met a cycle proves nothing, so it ends once new reads have stopped turning up.
   */
  private boolean hasCollectedEnough() {
    return pass.ledger().states() > enough;
  }

  /** What only a guess leads to says nothing about the program itself. */
  private EngineResult turn(Budget budget) {
    try {
      EngineResult result = current.run(budget);
      boolean beyondReader =
          result.finding() instanceof Finding.Undecided open && open.limit() == Limit.SIZE;
      return !guessed.isEmpty() && beyondReader
          ? new EngineResult(noProof(), result.figures())
          : result;
    } catch (UnsupportedProgramException outside) {
      if (guessed.isEmpty()) {
        throw outside;
      }
      return new EngineResult(noProof(), Map.of());
    }
  }

  private Finding noProof() {
    return AttackSearch.notRobust(setup);
  }

  private void startPass() {
    passes++;
    guessed = Set.copyOf(reads);
    List<GuessedReads> threads = new ArrayList<>();
    for (int thread = 0; thread < program.threads().size(); thread++) {
      int number = thread;
      threads.add(
          new GuessedReads(
              program.threads().get(thread),
              reads.stream().filter(read -> read.thread() == number).toList()));
    }
    relaxed =
        setup
            .query()
            .about(program.withThreads(threads.stream().map(GuessedReads::thread).toList()));
    enough = Long.MAX_VALUE;
    pass = setup.about(relaxed, Optional.of(read -> noteCycle(read, threads)));
    current = RobustnessSearch.of(pass);
  }

  /** A cycle that no guess ends may still vanish once the loads of others are guessed. */
  private synchronized void noteCycle(Optional<StaleRead> load, List<GuessedReads> threads) {
    boolean isNew = load.isPresent() && collect(load.get(), threads.get(load.get().thread()));
    if (isNew || enough == Long.MAX_VALUE) {
      enough = pass.ledger().states() * 3 / 2 + Setup.LARGE;
    }
  }

  /** Notes a read for the next pass, unless it is known or cannot be guessed. */
  private boolean collect(StaleRead read, GuessedReads thread) {
    StaleRead original = new StaleRead(read.thread(), thread.originalOf(read.path()), read.value());
    return met.add(original)
        && reads.size() < MOST_READS
        && Guessable.test(program, read.thread(), original.path())
        && reads.add(original);
  }

  private EngineResult withFigures(Finding finding, EngineResult last) {
    Map<String, Long> figures = new HashMap<>(last.figures());
    figures.merge("states", statesBefore, Long::sum);
    if (finding instanceof Finding.Proof && !guessed.isEmpty()) {
      figures.put(ExplicitEngine.GUESSED, (long) guessed.size());
    }
    return new EngineResult(finding, figures);
  }
}
