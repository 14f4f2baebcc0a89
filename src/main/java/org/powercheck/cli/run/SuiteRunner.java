package org.powercheck.cli.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.powercheck.check.CheckOptions;
import org.powercheck.cli.io.ProgressLine;
import org.powercheck.cli.io.StageLine;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.suite.Input;
import org.powercheck.syntax.ReadOptions;

/** Works on many programs at once, and hands over the attempts in input order. */
public final class SuiteRunner {
  /** How far the work may run ahead of a slow program. It bounds the attempts held in memory. */
  public static final int LOOKAHEAD = 4096;

  private static final long STACK_BYTES = 64L << 20;

  private final Terminal terminal;
  private final List<Input> inputs;
  private final int jobs;

  public SuiteRunner(Terminal terminal, List<Input> inputs, int jobs) {
    this.terminal = terminal;
    this.inputs = inputs;
    this.jobs = Math.max(1, Math.min(jobs, inputs.size()));
  }

  public List<Input> inputs() {
    return inputs;
  }

  /** Returns the number of threads, which is at most the number of programs. */
  public int jobs() {
    return jobs;
  }

  /**
   * Runs the task on each input, on {@link #jobs()} threads that last until the end. The sink runs
   * on the calling thread. Failures reach it too, and have been shown on standard error by then.
   */
  public <T> void run(
      ReadOptions reading, CheckOptions search, ProgramTask<T> task, Consumer<Attempt<T>> sink) {
    boolean staged = inputs.size() == 1 && terminal.abilities().statusLine();
    runEach(
        input ->
            staged
                ? attemptInStages(input, reading, search, task)
                : task.attempt(input, reading, search),
        sink);
  }

  private <T> Attempt<T> attemptInStages(
      Input input, ReadOptions reading, CheckOptions search, ProgramTask<T> task) {
    try (StageLine line = new StageLine(terminal, search.timeout())) {
      ProgramTask<T> announced =
          job -> {
            line.searching();
            return task.run(job);
          };
      return announced.attempt(input, reading, search.withProgress(line::update));
    }
  }

  private <T> void runEach(Function<Input, Attempt<T>> work, Consumer<Attempt<T>> sink) {
    ExecutorService pool = Executors.newFixedThreadPool(jobs, SuiteRunner::worker);
    try (ProgressLine progress = new ProgressLine(terminal, inputs.size())) {
      Deque<CompletableFuture<Attempt<T>>> pending = new ArrayDeque<>();
      Iterator<Input> waiting = inputs.iterator();
      while (waiting.hasNext() || !pending.isEmpty()) {
        while (waiting.hasNext() && pending.size() < LOOKAHEAD) {
          Input input = waiting.next();
          pending.add(
              CompletableFuture.supplyAsync(
                  () -> {
                    Attempt<T> attempt = work.apply(input);
                    progress.step();
                    return attempt;
                  },
                  pool));
        }
        Attempt<T> attempt = pending.remove().join();
        if (attempt instanceof Attempt.Failed<T> failed) {
          terminal.tell(failed.failure());
        }
        sink.accept(attempt);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static Thread worker(Runnable work) {
    Thread thread = new Thread(null, work, "powercheck-job", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
