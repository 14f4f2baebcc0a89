package org.powercheck.fence.search;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Engine;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Property;
import org.powercheck.check.PropertyResult;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.fence.search.Judgement.Open;
import org.powercheck.fence.search.Judgement.Proved;
import org.powercheck.fence.search.Judgement.Refuted;
import org.powercheck.fence.template.Placement;
import org.powercheck.fence.template.Template;
import org.powercheck.program.Program;

/** Asks the checker whether a program has the properties that a repair aims at. */
final class Verifier {
  /** The least time for a first look. The SMT engine, which finds failures, is slower to start. */
  private static final Duration LOOK_FOR_CYCLES = Duration.ofMillis(100);

  private static final Duration LOOK_FOR_FAILURES = Duration.ofSeconds(2);

  private static final int LOOK_BOUND = 2;

  private final Checker checker;
  private final CheckOptions options;
  private final Budget budget;
  private final boolean robustness;

  /** The chosen properties but for robustness. */
  private final Set<Property> correctness = EnumSet.noneOf(Property.class);

  /** The time for a first look: twice as long as any bad run has taken to find so far. */
  private Duration look;

  Verifier(Checker checker, CheckOptions options, Budget budget) {
    this.checker = checker;
    this.options = options;
    this.budget = budget;
    correctness.addAll(options.properties().orElse(Set.of(Property.ROBUSTNESS)));
    robustness = correctness.remove(Property.ROBUSTNESS);
    look = correctness.isEmpty() ? LOOK_FOR_CYCLES : LOOK_FOR_FAILURES;
  }

  boolean asksRobustness() {
    return robustness;
  }

  boolean asksCorrectness() {
    return !correctness.isEmpty();
  }

  /**
   * Takes a short look for a bad run. Most turn up at once, and replay is all the check they need.
   */
  Judgement look(Program program) {
    int bound = Math.min(options.bound().orElse(LOOK_BOUND), LOOK_BOUND);
    return check(program, options.withEngine(Engine.SMT).withBound(bound), budget.atMost(look));
  }

  /** Returns a proof about a placement's text, or a bad run of its template, if it finds either. */
  Judgement settle(Template template, Placement placement, Budget limit) {
    Judgement ofText = check(template.readBack(placement), limit);
    if (ofText instanceof Refuted) {
      Judgement ofTemplate = check(template.program(placement), budget);
      if (ofTemplate instanceof Proved) {
        throw new IllegalStateException("a text with fences differs from its template");
      }
      return ofTemplate instanceof Open open
          ? new Open(open.reason(), open.limits(), 0)
          : ofTemplate;
    }
    return ofText instanceof Open open && robustness && !asksCorrectness() && !limit.isSpent()
        ? hunt(template.program(placement), open, limit)
        : ofText;
  }

  /** Where the explicit engine cannot finish, the SMT engine may find a violation or a bound. */
  private Judgement hunt(Program program, Open explicit, Budget limit) {
    int bound = options.bound().orElse(1);
    Judgement smt = robustness(program, options.withEngine(Engine.SMT).withBound(bound), limit);
    if (smt instanceof Refuted) {
      return smt;
    }
    boolean ended = !(smt instanceof Open open) || open.limits().equals(Set.of(Limit.BOUND));
    return ended ? new Open(explicit.reason(), explicit.limits(), bound) : explicit;
  }

  /** Decides the properties within a part of the repair's budget. */
  Judgement check(Program program, Budget limit) {
    CheckOptions both = options.withEngine(Engine.BOTH);
    if (correctness.size() > 1) {
      // The checker goes on with one property after the other has failed, for as long as it may.
      Judgement early = check(program, both, limit.atMost(limit.remaining().dividedBy(8)));
      if (!(early instanceof Open open && open.limits().contains(Limit.TIME))) {
        return early;
      }
    }
    return check(program, both, limit);
  }

  private Judgement check(Program program, CheckOptions forCorrectness, Budget limit) {
    Duration before = budget.remaining();
    Judgement judgement =
        robustness ? robustness(program, options.withEngine(Engine.EXPLICIT), limit) : new Proved();
    if (asksCorrectness() && !(judgement instanceof Refuted)) {
      CheckResult result = ask(program, forCorrectness.withProperties(correctness), limit);
      for (Property property : correctness) {
        judgement = judgement.and(judgementOf(result, property));
      }
    }
    Duration twice = before.minus(budget.remaining()).multipliedBy(2);
    if (judgement instanceof Refuted && twice.compareTo(look) > 0) {
      look = twice;
    }
    if (judgement instanceof Open open && open.bound() == 0 && budget.isSpent()) {
      return Open.stoppedBy(budget);
    }
    return judgement;
  }

  private Judgement robustness(Program program, CheckOptions engine, Budget limit) {
    CheckResult result = ask(program, engine.withProperties(Set.of(Property.ROBUSTNESS)), limit);
    return switch (result.verdict()) {
      case ROBUST -> new Proved();
      case NOT_ROBUST -> new Refuted(result.witness().orElseThrow());
      case UNKNOWN -> new Open(result.basis(), limitsOf(result.engines()), 0);
      case DISAGREEMENT -> throw new IllegalStateException(result.basis());
    };
  }

  private static Judgement judgementOf(CheckResult all, Property property) {
    PropertyResult result =
        all.onPower(property)
            .orElseThrow(() -> new IllegalStateException("no answer about " + property.label()));
    return switch (result.status()) {
      case HOLD -> new Proved();
      case FAIL -> new Refuted(result.counterexample().orElseThrow());
      case UNKNOWN -> new Open(result.basis(), limitsOf(result.engines()), result.bound());
      case DISAGREEMENT -> throw new IllegalStateException(result.basis());
    };
  }

  private static Set<Limit> limitsOf(List<EngineReport> engines) {
    return engines.stream().flatMap(engine -> engine.limit().stream()).collect(Collectors.toSet());
  }

  private CheckResult ask(Program program, CheckOptions question, Budget limit) {
    Duration left = limit.remaining().plusNanos(1);
    return checker.check(program, question.withTimeout(left), budget::isSpent);
  }
}
