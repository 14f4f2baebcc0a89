package org.powercheck.check.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Engine;
import org.powercheck.check.Property;
import org.powercheck.check.PropertyResult;
import org.powercheck.check.Status;
import org.powercheck.check.Verdict;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Event;
import org.powercheck.power.Failure;
import org.powercheck.power.Node;
import org.powercheck.power.Witness;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.Question;

/** Answers the properties that are asked of one program, each with the help of those before it. */
public final class ProgramCheck {
  /** The share of the time limit that SC's assertions get before robustness, which may take all. */
  private static final int ASSERTIONS_FIRST_TURN = 30;

  private final Program program;
  private final Engines engines;
  private final CheckOptions options;
  private final Set<Property> asked;
  private final Query failure;
  private final Search scFailure;
  private final Map<Property, Portfolio> portfolios = new EnumMap<>(Property.class);
  private final Map<Property, CrossCheck> answers = new EnumMap<>(Property.class);
  private List<Instruction> unreached = List.of();

  /** The properties whose portfolio was made when the program was known to be robust. */
  private final Set<Property> byRobustness = EnumSet.noneOf(Property.class);

  /** Prepares a check. */
  public ProgramCheck(Program program, Engines engines) {
    this.program = program;
    this.engines = engines;
    options = engines.options;
    asked =
        EnumSet.copyOf(
            options.properties().orElse(Set.of(Property.ROBUSTNESS, Property.ASSERTIONS)));
    // Only if assertions are named is a litmus test's condition one of them.
    failure =
        new Query(
            options.properties().isPresent() ? program : program.withQuestion(Question.NONE),
            options.model(),
            Goal.FAILURE);
    scFailure =
        engines.explicit.underSc(engines.watched(failure, "explicit"), found -> unreached = found);
  }

  /** Runs the engines. */
  public CheckResult run(Budget budget) {
    boolean claims =
        asked.contains(Property.ASSERTIONS)
            && (program.hasAssertions() || failure.program().question().isClaim());
    boolean vacuous =
        !claims
            && (options.properties().isEmpty() || isWhollyRead())
            && asked.remove(Property.ASSERTIONS);
    if (claims && (asked.contains(Property.ROBUSTNESS) || options.engine() == Engine.SMT)) {
      scFailure.run(Portfolio.share(options, ASSERTIONS_FIRST_TURN, budget));
    }
    int left = options.properties().isPresent() ? asked.size() : 1;
    for (Property property : asked) {
      decide(property, budget.atMost(budget.remaining().dividedBy(Math.max(1, left--))));
    }
    for (Property property : asked) {
      if (answer(property).wantsTime() && !budget.isSpent()) {
        decide(property, budget);
      }
    }
    Map<Property, PropertyResult> onPower = onPower();
    if (vacuous && options.properties().isPresent()) {
      onPower.put(
          Property.ASSERTIONS,
          new PropertyResult(
              Status.HOLD,
              false,
              List.of(),
              Optional.empty(),
              "the program has none that could fail",
              0));
    }
    return result(
        claims ? underSc(budget) : new Assertions.None(), Collections.unmodifiableMap(onPower));
  }

  /** Whether there is no point past which an assertion could lie unseen. */
  private boolean isWhollyRead() {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .noneMatch(next -> next.command() instanceof Command.Unsupported);
  }

  private void decide(Property property, Budget budget) {
    if (isRobust() && byRobustness.add(property)) {
      portfolios.remove(property);
    }
    Portfolio portfolio = portfolios.computeIfAbsent(property, this::portfolio);
    answers.put(property, portfolio.decide(engineFor(property, budget), budget));
    if (!answer(property).wantsTime()) {
      portfolios.remove(property);
    }
  }

  private CrossCheck answer(Property property) {
    return Objects.requireNonNull(answers.get(property));
  }

  private boolean isRobust() {
    return answers.containsKey(Property.ROBUSTNESS)
        && answer(Property.ROBUSTNESS).status == Status.HOLD;
  }

  private Portfolio portfolio(Property property) {
    Query query =
        switch (property) {
          case ROBUSTNESS -> new Query(program, options.model(), Goal.CYCLE);
          case ASSERTIONS -> failure;
          case LIVENESS ->
              new Query(program.withQuestion(Question.NONE), options.model(), Goal.HANG);
        };
    Query watched = engines.watched(query, "explicit");
    if (property == Property.ROBUSTNESS) {
      return new Portfolio(engines, query, engines.explicit.start(watched));
    }
    Search sc =
        property == Property.ASSERTIONS ? scFailure : engines.explicit.underSc(watched, none -> {});
    return new Portfolio(engines, query, isRobust() ? sc : engines.explicit.onPower(watched, sc));
  }

  /**
   * Where SC's runs settle a property, the explicit engine searches them whichever engine was
   * chosen.
   */
  private Engine engineFor(Property property, Budget budget) {
    if (property == Property.ROBUSTNESS || options.engine() == Engine.BOTH) {
      return options.engine();
    }
    boolean settled =
        isRobust() || (property == Property.ASSERTIONS && scSoFar(budget).status() == Status.FAIL);
    return options.engine() == Engine.SMT && !settled ? Engine.SMT : Engine.EXPLICIT;
  }

  private Answer scSoFar(Budget budget) {
    return Answer.replayed("explicit", failure, scFailure.run(budget.atMost(Duration.ZERO)));
  }

  private Assertions underSc(Budget budget) {
    Answer sc = scSoFar(budget);
    CrossCheck onPower = answer(Property.ASSERTIONS);
    if (sc.evidence().orElse(null) instanceof Counterexample run && run.trace().cycle().isEmpty()) {
      return failedRun(run);
    }
    boolean scFails = onPower.evidence.filter(run -> run.trace().cycle().isEmpty()).isPresent();
    if (sc.result().finding() instanceof Finding.Violation
        || (sc.status() == Status.HOLD && scFails)) {
      throw new IllegalStateException(
          "the search of SC runs and the machine disagree: "
              + sc.message().orElse("on whether SC can fail"));
    }
    return sc.status() == Status.HOLD || onPower.status == Status.HOLD
        ? new Assertions.Hold()
        : new Assertions.Unknown(sc.message().orElseThrow());
  }

  /** The explicit engine fetches the instructions of an SC run in an order that SC can take. */
  private static Assertions failedRun(Counterexample counterexample) {
    List<Node> run = new ArrayList<>();
    for (Event event : counterexample.computation().events()) {
      if (event instanceof Event.Fetch) {
        run.add(counterexample.trace().node(event.of()));
      }
    }
    if (counterexample.failure() instanceof Failure.Assertion failed) {
      run.remove(failed.at());
      run.add(failed.at());
      return new Assertions.Fail(failed.message(), List.copyOf(run));
    }
    return new Assertions.Fail("the final condition", List.copyOf(run));
  }

  private Map<Property, PropertyResult> onPower() {
    Map<Property, PropertyResult> onPower = new EnumMap<>(Property.class);
    answers.forEach(
        (property, answer) -> {
          if (property != Property.ROBUSTNESS) {
            boolean guesses =
                answer.reports().stream()
                    .anyMatch(report -> report.figures().containsKey(ExplicitEngine.GUESSED));
            String how =
                byRobustness.contains(property)
                    ? ", as the program is robust"
                    : ", as it is robust but for idle rounds"
                        + (guesses ? " and harmless stale reads" : "");
            onPower.put(
                property,
                new PropertyResult(
                    answer.status,
                    answer.isCrossChecked(),
                    answer.reports(),
                    answer.evidence.map(Counterexample.class::cast),
                    answer.basis(how),
                    answer.bound()));
          }
        });
    return onPower;
  }

  private CheckResult result(Assertions underSc, Map<Property, PropertyResult> onPower) {
    CrossCheck robustness = answers.get(Property.ROBUSTNESS);
    if (robustness == null) {
      return new CheckResult(
          Verdict.UNKNOWN,
          false,
          List.of(),
          Optional.empty(),
          "robustness was not asked for",
          underSc,
          engines.notices(),
          onPower,
          unreached);
    }
    return new CheckResult(
        CrossCheck.verdict(robustness.status),
        robustness.isCrossChecked(),
        robustness.reports(),
        robustness.evidence.map(Witness.class::cast),
        robustness.basis(""),
        underSc,
        engines.notices(),
        onPower,
        unreached);
  }
}
