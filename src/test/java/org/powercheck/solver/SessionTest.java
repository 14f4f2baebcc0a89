package org.powercheck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;

class SessionTest {
  static Stream<Prover<?>> provers() {
    return Stream.concat(Stream.of(new Z3Prover(), new JavaSmtProver()), z3Command().stream());
  }

  /** Returns nothing if Z3 is not installed. */
  static Optional<Prover<?>> z3Command() {
    try {
      return Optional.of(new Z3ProcessProver("z3"));
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @MethodSource("provers")
  void goalsAreForgottenAndAdditionsKept(Prover<?> prover) {
    Problem problem = new Problem(Budget.unlimited());
    IntVariable a = problem.integer(new Name("a"));
    IntVariable b = problem.integer(new Name("b"));
    Formula flag = problem.variable(new Name("flag"));
    try (Session<?> session = new Session<>(prover, problem, List.of())) {
      session.add(problem.implies(flag, problem.atMost(a, b, -5)));
      assertThat(session.solve(problem.and(flag, problem.less(b, a)))).isEmpty();
      Assignment solution = session.solve(flag).orElseThrow();
      assertThat(solution.value(b) - solution.value(a)).isGreaterThanOrEqualTo(5);
      assertThat(session.solveLast(problem.less(b, a)).orElseThrow().holds(flag)).isFalse();
      assertThat(session.solve(flag)).isEmpty();
    }
  }

  /** No solver refutes that 30 pigeons fit into 29 holes, so only an interrupt ends the search. */
  @ParameterizedTest
  @MethodSource("provers")
  void aSearchCanBeCancelledAgainAndAgain(Prover<?> prover) {
    Thread solver = Thread.currentThread();
    for (int round = 0; round < 2; round++) {
      AtomicInteger polls = new AtomicInteger();
      Problem problem =
          new Problem(
              Budget.of(
                  Duration.ofDays(1),
                  () -> polls.addAndGet(Thread.currentThread().equals(solver) ? 0 : 1) > 8));
      Formula pigeons = pigeonhole(problem, 30);
      try (Session<?> session = new Session<>(prover, problem, List.of())) {
        assertThatThrownBy(() -> session.solve(pigeons))
            .isInstanceOfSatisfying(
                LimitReached.class, it -> assertThat(it.limit()).isEqualTo(Limit.CANCELLED));
      }
    }
    Problem problem = new Problem(Budget.unlimited());
    try (Session<?> session = new Session<>(prover, problem, List.of())) {
      assertThat(session.solve(pigeonhole(problem, 3))).isEmpty();
    }
  }

  @Test
  void aClosedSolverRefusesWork() {
    Z3Prover prover = new Z3Prover();
    prover.close();
    prover.close();
    assertThatThrownBy(() -> prover.begin(Budget.unlimited())).hasMessageContaining("closed");
  }

  static Formula pigeonhole(Problem problem, int pigeons) {
    List<Formula> demands = new ArrayList<>();
    List<List<Formula>> earlier = new ArrayList<>();
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      List<Formula> holes = new ArrayList<>();
      for (int hole = 1; hole < pigeons; hole++) {
        Formula sits = problem.variable(new Name("sits", pigeon, hole));
        earlier.forEach(other -> demands.add(problem.and(sits, other.get(holes.size())).not()));
        holes.add(sits);
      }
      earlier.add(holes);
      demands.add(problem.or(holes));
    }
    return problem.and(demands);
  }
}
