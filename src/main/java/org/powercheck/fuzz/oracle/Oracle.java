package org.powercheck.fuzz.oracle;

import java.util.Map;
import java.util.Optional;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Evidence;

/**
 * One way to decide a program.
 *
 * @param share the part of a run's programs, in per cent, that it is asked about
 */
public record Oracle(String name, int share, Check check) {
  /** The deciding itself. */
  public interface Check {
    /**
     * Returns nothing if the oracle does not take the program.
     *
     * @param known a violation, if an earlier oracle found one
     */
    Optional<EngineResult> apply(Subject subject, Optional<Evidence> known);
  }

  /** Asks an oracle that takes every program. */
  public Answer ask(Sketch sketch) {
    return ask(Subject.of(sketch), Optional.empty()).orElseThrow();
  }

  /** Returns nothing if the oracle does not take the program. An exception becomes a refusal. */
  public Optional<Answer> ask(Subject subject, Optional<Evidence> known) {
    try {
      return check.apply(subject, known).map(it -> Answer.replayed(name, subject.query(), it));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      StackTraceElement[] stack = e.getStackTrace();
      String detail = e + (stack.length == 0 ? "" : " at " + stack[0]);
      EngineResult none = new EngineResult(new Finding.Undecided(Limit.METHOD, detail), Map.of());
      return Optional.of(new Answer(name, none, Optional.empty(), Optional.of(detail)));
    }
  }
}
