package org.powercheck.smt.search;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Goal;
import org.powercheck.power.Computation;
import org.powercheck.smt.decode.Decoder;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.Failures;
import org.powercheck.smt.query.Hang;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Prover;

/** The questions that a search asks about one unrolled program. */
public interface BoundedCheck {
  /**
   * What the questions showed.
   *
   * @param degree that of the query; empty for free clocks
   * @param cut some of the loops whose bound cuts off a run, and none only if there is none. If one
   *     is below the level, nothing else was asked
   * @param readerLimit some run gets to this limit of the reader
   */
  record Result(
      OptionalInt degree,
      Optional<Computation> violation,
      Set<Bounds.Loop> cut,
      Optional<String> readerLimit) {
    static Result found(Encoding encoding, Assignment solution) {
      Computation computation = Decoder.decode(encoding, solution);
      return new Result(
          encoding.settings.degree(), Optional.of(computation), Set.of(), Optional.empty());
    }

    static Result nothing(Set<Bounds.Loop> cut, Optional<String> readerLimit) {
      return new Result(OptionalInt.empty(), Optional.empty(), cut, readerLimit);
    }

    Result withDegree(OptionalInt asked) {
      return new Result(asked, violation, cut, readerLimit);
    }
  }

  /** Returns the check that looks for a goal. */
  static BoundedCheck of(Goal goal, Settings settings) {
    return switch (goal) {
      case CYCLE -> new CycleCheck(settings);
      case FAILURE -> new CounterexampleCheck(settings, Purpose.FAILURE, Failures::in);
      case HANG -> new CounterexampleCheck(settings, Purpose.HANG, Hang::in);
    };
  }

  /** Returns what the program must be unrolled for. */
  Purpose purpose();

  /** Returns the settings that were asked for. */
  Settings settings();

  /**
   * Asks the questions.
   *
   * @throws org.powercheck.solver.LimitReached if the formula is too large or the budget is spent
   */
  Result run(Prover<?> prover, Unrolling unrolling, Budget budget);
}
