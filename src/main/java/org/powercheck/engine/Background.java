package org.powercheck.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Work that runs on a thread of its own. */
public final class Background<T> {
  /** Formulas and expressions are walked by recursion. */
  private static final long STACK_BYTES = 32L << 20;

  private final CompletableFuture<T> result;

  /** Starts the work. */
  public Background(Supplier<T> work) {
    result =
        CompletableFuture.supplyAsync(
            work, task -> new Thread(null, task, "powercheck-search", STACK_BYTES).start());
  }

  /** Waits for the work to end, and returns or throws what it did. */
  public T await() {
    try {
      return result.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    }
  }
}
