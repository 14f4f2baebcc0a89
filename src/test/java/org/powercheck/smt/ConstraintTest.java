package org.powercheck.smt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.powercheck.engine.Budget;
import org.powercheck.power.Model;
import org.powercheck.program.Program;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.Cycle;
import org.powercheck.smt.query.FinalState;
import org.powercheck.smt.rules.Constraint;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.JavaSmtProver;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;
import org.powercheck.solver.Z3Prover;

/** Each kind of constraint forbids something that the others allow. */
class ConstraintTest {
  private static final List<Prover<?>> PROVERS = List.of(new Z3Prover(), new JavaSmtProver());
  private static final String NEVER_STORED = "Rz if1 Wx Wy | Ry Rx | Cz";
  private static final Map<Constraint, String> ROBUST = new EnumMap<>(Constraint.class);

  static {
    ROBUST.put(Constraint.PATH, "Rz if1 if0 Wx Wy | Ry Rx | Wz");
    ROBUST.put(Constraint.ASSUME, NEVER_STORED);
    ROBUST.put(Constraint.VALUE, NEVER_STORED);
    ROBUST.put(Constraint.SOURCE, NEVER_STORED);
    ROBUST.put(Constraint.ATOMIC_RESERVATION, NEVER_STORED);
    ROBUST.put(Constraint.EVENT_ORDER, "Rx data Wy | Ry data Wx");
    ROBUST.put(Constraint.JOIN, "Rx Ra Rb Rc Rd Re Rf Rg lwsync Wy | Ry data Wx");
    ROBUST.put(Constraint.LOAD_ADDRESS, "Wx lwsync Wy | Ry addr Rx");
    ROBUST.put(Constraint.COMMIT_DEPENDENCIES, "Rx data Wy | Ry data Wx");
    ROBUST.put(Constraint.COMMIT_CONTROL, "Wx lwsync Wy | Ry ctrl isync Rx");
    ROBUST.put(Constraint.COMMIT_ADDRESSES, "Rx addr Rz Wy | Ry data Wx");
    ROBUST.put(Constraint.COMMIT_SAME_ADDRESS, "Rx Wx | Wx");
    ROBUST.put(Constraint.BARRIER_COMMIT, "Rx lwsync Wy | Ry lwsync Wx");
    ROBUST.put(Constraint.BARRIER_HOLDS_LOAD, "Wx lwsync Wy | Ry lwsync Rx");
    ROBUST.put(Constraint.BARRIER_HOLDS_STORE, "Wx sync Wy | Wy sync Rx");
    ROBUST.put(Constraint.SYNC_ACKNOWLEDGE, "Wx sync Ry | Wy sync Rx");
    ROBUST.put(Constraint.ATOMIC_ORDER, "Rx lwsync Wy | Ly Lx Wx");
    ROBUST.put(Constraint.KEYS, "Wx Wx | Wx");
    ROBUST.put(Constraint.POW_STORE, "Rx Wx | Wx");
    ROBUST.put(Constraint.POW_LOAD, "Wx lwsync Wy | Ry addr Rx");
    ROBUST.put(Constraint.POW_LOAD_LATEST, "Wx eieio Wy | Ry addr Rx");
    ROBUST.put(Constraint.FIN_LD, "Wx | Rx Rx");
    ROBUST.put(Constraint.FIN_LD_ST, "Wx Rx | Wx");
    ROBUST.put(Constraint.BARRIER_GROUP_A, "Wx | Rx lwsync Wy | Ry addr Rx");
    ROBUST.put(Constraint.BARRIER_BEFORE_STORE, "Wx lwsync Wy | Ry data Wz | Rz addr Rx");
    ROBUST.put(Constraint.BARRIER_KEY, "Wx lwsync Wy | Wy lwsync Wx");
    ROBUST.put(Constraint.ATOMIC_COHERENCE, "Lz if0 Cz ifok Wx Wy | Lz if0 Cz ifok Ry Rx");
  }

  /** A violation needs two increments, which one pass through the unrolled loop could make. */
  private static final String TWO_INCREMENTS =
      """
      thread writer
      initial a
      transition a a local i + i 1
      transition a a noop
      transition a b check == i 2
      transition b c write 1 0
      transition c d write 1 1
      end
      thread reader
      initial a
      transition a b read r 1
      transition b c read r 0
      end
      """;

  @AfterAll
  static void closeProvers() {
    PROVERS.forEach(Prover::close);
  }

  /** The cycle is the question itself, and the others are reductions that hide nothing. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"CYCLE", "ARRIVAL_ORDER", "IDLE_ROUND"})
  void matters(Constraint constraint) {
    OptionalInt free = OptionalInt.empty();
    switch (constraint) {
      case BOUND -> check(constraint, Shorthand.parse(TWO_INCREMENTS), free, Cycle::in);
      case POSITION, HEAD ->
          check(constraint, Shorthand.of("Rx Wy | Ry Wx"), OptionalInt.of(1), Cycle::in);
      case ATOMIC_KEYS -> {
        Program program =
            Shorthand.of("Lx Cx Ly Cy ifok Wz | Wy lwsync Wx | Wx", "exists (x=1 /\\ y=2 /\\ z=1)");
        check(constraint, program, free, ConstraintTest::condition);
      }
      default -> check(constraint, Shorthand.of(ROBUST.get(constraint)), free, Cycle::in);
    }
  }

  private static Formula condition(Encoding encoding) {
    FinalState state = new FinalState(encoding);
    return encoding.problem.and(
        state.isReached(), state.satisfies(encoding.unrolling.program().question().condition()));
  }

  private static void check(
      Constraint omitted, Program program, OptionalInt degree, Function<Encoding, Formula> goal) {
    Settings settings = new Settings(Model.POWER, Set.of()).withDegree(degree);
    Budget budget = Budget.unlimited();
    Encoding encoding =
        Encoding.withEnoughValues(
            Unrolling.upTo(
                program,
                program.question().isClaim() ? Purpose.FINAL_STATES : Purpose.CYCLE,
                Bounds.uniform(1),
                budget),
            settings,
            budget,
            Optional::of);
    for (Prover<?> prover : PROVERS) {
      try (Session<?> all = encoding.open(prover)) {
        assertThat(all.solve(goal.apply(encoding))).as("with every constraint").isEmpty();
      }
      try (Session<?> fewer =
          new Session<>(
              prover,
              encoding.problem,
              encoding.problem.requirements().stream()
                  .filter(requirement -> requirement.topic() != omitted)
                  .toList())) {
        assertThat(fewer.solve(goal.apply(encoding))).as("without it").isPresent();
      }
    }
  }
}
