package org.powercheck.syntax.asm.startup;

import java.util.List;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Origin;

/**
 * The state in which the threads start: what {@code main} has done by then is initial memory.
 *
 * <p>That goes past the first {@code pthread_create}, up to the last one that {@code main} gets to
 * without a choice. Holding the earlier threads back until then changes nothing as long as none of
 * them touches what {@code main} did meanwhile. Whoever follows the threads must ask {@link
 * #conflict} of every access, and start again with fewer threads if there is one.
 */
public final class Startup {
  /** The most operations that are run. */
  private static final long MOST_STEPS = 20_000_000;

  /** The most operations between one {@code pthread_create} and the next. */
  private static final long MOST_STEPS_BETWEEN_THREADS = 200_000;

  /** A thread that {@code main} has created; the first has the number 1. */
  public record Spawned(long handle, long function, long argument, Origin origin) {}

  private final Interpreter main;

  private Startup(Interpreter main) {
    this.main = main;
  }

  /** Runs {@code main} until it has a choice or has created {@code mostThreads} threads. */
  public static Startup run(Code code, int mostThreads) {
    Interpreter main = new Interpreter(code);
    long end = MOST_STEPS;
    long lastCreation = -1;
    for (int created = 0; main.steps() < end && created < mostThreads && main.step(); ) {
      if (main.created() > created) {
        created++;
        lastCreation = main.steps();
        end = lastCreation + MOST_STEPS_BETWEEN_THREADS;
      }
    }
    long stop = lastCreation >= 0 ? lastCreation : main.stepsBeforeReservation();
    if (stop < main.steps()) {
      main = new Interpreter(code);
      while (main.steps() < stop) {
        main.step();
      }
    }
    return new Startup(main);
  }

  public AddressSpace space() {
    return main.space();
  }

  /** Returns the operation at which {@code main} goes on. */
  public Origin resumption() {
    return main.here();
  }

  /** Returns the value of one of {@code main}'s registers. */
  public long register(int index) {
    return main.register(index);
  }

  /** Returns the address of {@code main}'s control block. */
  public long mainHandle() {
    return main.handle();
  }

  /** Returns the threads that run from the start, beside {@code main}. */
  public List<Spawned> threads() {
    return main.spawned();
  }

  /**
   * Returns how many threads existed when {@code main} last wrote a byte, or, for a write, last
   * accessed it. An access by one of those threads, or by one that they create, is a conflict.
   */
  public int conflict(long address, boolean isWrite) {
    return main.threadsAtLastAccess(address, !isWrite);
  }
}
