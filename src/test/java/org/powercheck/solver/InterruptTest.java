package org.powercheck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.z3.Z3Exception;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;

/** An interrupt may land in any call of a solver. */
class InterruptTest {
  /** Only a watchdog that has died makes a test wait this long. */
  private static final long NEVER_MINUTES = 5;

  @Test
  void theWatchdogOutlivesWhateverItsPollThrows() throws InterruptedException {
    AtomicInteger polls = new AtomicInteger();
    Budget budget =
        Budget.of(
            Duration.ofDays(1),
            () -> {
              if (polls.incrementAndGet() == 1) {
                throw new OutOfMemoryError();
              }
              return true;
            });
    CountDownLatch interrupts = new CountDownLatch(3);
    Runnable interrupt =
        () -> {
          interrupts.countDown();
          Thread.currentThread().interrupt();
          throw new Z3Exception("push canceled");
        };
    try (Watchdog watchdog = new Watchdog(interrupt)) {
      watchdog.watch(budget);
      assertThat(interrupts.await(NEVER_MINUTES, TimeUnit.MINUTES)).isTrue();
      assertThat(watchdog.release()).isTrue();
    }
  }

  /**
   * The time runs out just before the chosen call, which waits until the watchdog has acted. The
   * last call is the only pop, so the interrupt then lands just after the model was read.
   */
  @ParameterizedTest
  @MethodSource("org.powercheck.solver.SessionTest#provers")
  void anInterruptBeforeAnyCallGivesALimitAndLeavesTheProverUsable(Prover<?> prover) {
    for (String call : List.of("variable", "atMost", "add", "push", "solve", "pop")) {
      AtomicBoolean late = new AtomicBoolean();
      Semaphore latePolls = new Semaphore(0);
      Thread solver = Thread.currentThread();
      Budget budget =
          Budget.of(
              Duration.ofNanos(1),
              () -> false,
              () -> {
                boolean isLate = late.get();
                latePolls.release(isLate && !Thread.currentThread().equals(solver) ? 1 : 0);
                return isLate ? 1 : 0;
              });
      Prover<?> interrupted =
          before(
              prover,
              name -> {
                if (name.equals(call) && !late.getAndSet(true)) {
                  latePolls.acquireUninterruptibly(2);
                }
              });
      assertThatThrownBy(() -> gapOfFive(interrupted, budget))
          .as(call)
          .isInstanceOfSatisfying(
              LimitReached.class, it -> assertThat(it.limit()).isEqualTo(Limit.TIME));
      assertThat(gapOfFive(prover, Budget.unlimited())).as(call).isGreaterThanOrEqualTo(5);
    }
  }

  /** The first goal is still asserted, and would make the second look impossible. */
  @ParameterizedTest
  @MethodSource("org.powercheck.solver.SessionTest#provers")
  void afterTheSolverGaveUpASessionAnswersNothing(Prover<?> prover) {
    AtomicBoolean gaveUp = new AtomicBoolean();
    Prover<?> failing =
        before(
            prover,
            name -> {
              if (name.equals("solve") && !gaveUp.getAndSet(true)) {
                throw new LimitReached(Limit.METHOD, "gave up");
              }
            });
    Problem problem = new Problem(Budget.unlimited());
    Formula flag = problem.variable(new Name("flag"));
    try (Session<?> session = new Session<>(failing, problem, List.of())) {
      assertThatThrownBy(() -> session.solve(flag)).isInstanceOf(LimitReached.class);
      assertThatThrownBy(() -> session.solve(flag.not())).isInstanceOf(LimitReached.class);
    }
    assertThat(gapOfFive(prover, Budget.unlimited())).isGreaterThanOrEqualTo(5);
  }

  private static long gapOfFive(Prover<?> prover, Budget budget) {
    Problem problem = new Problem(budget);
    IntVariable a = problem.integer(new Name("a"));
    IntVariable b = problem.integer(new Name("b"));
    Formula flag = problem.variable(new Name("flag"));
    try (Session<?> session = new Session<>(prover, problem, List.of())) {
      session.add(problem.implies(flag, problem.atMost(a, b, -5)));
      Assignment solution = session.solve(flag).orElseThrow();
      return solution.value(b) - solution.value(a);
    }
  }

  /** Returns the prover, with an action that is given each method's name before it runs. */
  private static Prover<?> before(Prover<?> prover, Consumer<String> action) {
    return (Prover<?>)
        Proxy.newProxyInstance(
            Prover.class.getClassLoader(),
            new Class<?>[] {Prover.class},
            (proxy, method, arguments) -> {
              action.accept(method.getName());
              try {
                return method.invoke(prover, arguments);
              } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
              }
            });
  }
}
