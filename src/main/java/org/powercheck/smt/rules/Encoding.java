package org.powercheck.smt.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.smt.values.PossibleValues;
import org.powercheck.smt.values.Visibility;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/**
 * A problem whose solutions are the Power computations of an unrolled program. What is asked about
 * them, such as a cycle or a final state, is encoded apart.
 */
public final class Encoding {
  /** The most values that one term may have. The next is tried if one cuts off a run. */
  private static final List<Integer> VALUE_CAPS = List.of(128, 1024, 8192);

  public final Unrolling unrolling;
  public final Settings settings;
  public final Problem problem;
  public final PathEncoding paths;
  public final List<MemoryAccess> accesses;
  public final Clocks clocks;
  public final Coherence coherence;
  public final Sources sources;
  public final Optional<NormalForm> normalForm;

  private final Map<Step, MemoryAccess> byStep = new HashMap<>();

  private Encoding(Unrolling unrolling, Settings settings, int valueCap, Budget budget) {
    this.unrolling = unrolling;
    this.settings = settings;
    problem = new Problem(budget);
    Visibility visibility =
        new Visibility(unrolling, settings.uses(SmtReduction.OVERWRITTEN_SOURCES));
    PossibleValues possible =
        new PossibleValues(problem, unrolling, visibility, settings, valueCap);
    paths = new PathEncoding(problem, unrolling, possible, settings, valueCap);
    accesses = MemoryAccess.among(unrolling.steps(), paths, problem);
    accesses.forEach(access -> byStep.put(access.step, access));

    clocks = new Clocks(problem, unrolling, settings.uses(SmtReduction.STATIC_ORDER));
    ThreadOrder order = new ThreadOrder(problem, clocks, paths, accesses, settings.model());
    order.encode(unrolling);
    coherence = new Coherence(problem, clocks);
    coherence.encode(accesses);
    sources = new Sources(problem, unrolling.program().memory(), visibility, paths, coherence);
    sources.encode(accesses);
    new LoadRules(problem, clocks, paths, order, sources).encode(accesses);
    if (usesViews()) {
      new ViewRules(problem, clocks, paths, coherence, sources).encode(unrolling, accesses);
    } else {
      new BarrierRules(problem, clocks, paths, coherence, settings)
          .encode(unrolling.steps(), accesses);
    }
    new AtomicRules(problem, paths, coherence, sources).encode(accesses);

    normalForm =
        settings.degree().isPresent()
            ? Optional.of(
                new NormalForm(
                    problem, unrolling.steps(), paths, clocks, settings.degree().getAsInt()))
            : Optional.empty();
  }

  /**
   * Encodes a program and asks a question, again with a larger cap on values while the question
   * returns nothing because {@link PathEncoding#valueMissing() a value is missing}.
   */
  public static <T> T withEnoughValues(
      Unrolling unrolling,
      Settings settings,
      Budget budget,
      Function<Encoding, Optional<T>> question) {
    for (int cap : VALUE_CAPS) {
      Optional<T> answer = question.apply(new Encoding(unrolling, settings, cap, budget));
      if (answer.isPresent()) {
        return answer.get();
      }
    }
    throw new LimitReached(Limit.SIZE, "a register or location takes too many values");
  }

  /** Hands the problem to a prover. */
  public <B> Session<B> open(Prover<B> prover) {
    return new Session<>(prover, problem, problem.requirements());
  }

  /** Returns the accesses among some steps, less those that cannot be executed. */
  public List<MemoryAccess> accessesOf(List<Step> steps) {
    return steps.stream().filter(byStep::containsKey).map(byStep::get).toList();
  }

  /** Whether barriers follow {@link ViewRules}, so that a solution gives only paths and values. */
  public boolean usesViews() {
    return settings.uses(SmtReduction.VIEWS)
        && !unrolling.guided()
        && (unrolling.purpose() == Purpose.FAILURE || unrolling.purpose() == Purpose.HANG);
  }
}
