package org.powercheck.fence.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.powercheck.check.Checker;
import org.powercheck.check.Property;
import org.powercheck.engine.Budget;
import org.powercheck.fence.FenceOptions;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.search.Judgement.Open;
import org.powercheck.fence.search.Judgement.Refuted;
import org.powercheck.fence.template.Placement;
import org.powercheck.fence.template.Site;
import org.powercheck.fence.template.Template;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.Failure;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;

/** One repair from its text to its result: reads, chooses the sites, and starts the search. */
public final class Repair {
  private final FenceOptions options;
  private final Budget budget;
  private final Verifier verifier;
  private final ReadOptions reading;
  private final List<String> notices = new ArrayList<>();

  /** Prepares a repair, all of which, reading included, counts against the budget. */
  public Repair(Checker checker, FenceOptions options, Budget budget) {
    this.options = options;
    this.budget = budget;
    verifier = new Verifier(checker, options.search(), budget);
    reading = options.reading().withStop(budget::isSpent);
  }

  /** Repairs the program in a text. */
  public FenceResult of(String text) throws SyntaxException {
    try {
      return of(text, Programs.parse("program", text, reading));
    } catch (CancellationException whileReading) {
      return undecided("the places for fences were not prepared: ", Open.stoppedBy(budget));
    }
  }

  private FenceResult of(String text, Program input) throws SyntaxException {
    if (options.search().properties().orElse(Set.of()).contains(Property.ASSERTIONS)
        && !input.hasAssertions()
        && !input.question().isClaim()) {
      notices.add("the program has no assertion for fences to protect");
    }
    Optional<Judgement> correct = Optional.empty();
    if (options.weakening() || verifier.asksCorrectness()) {
      Judgement judgement = judge(input);
      Optional<FenceResult> result = withoutSearch(input, judgement);
      if (result.isPresent()) {
        return result.get();
      }
      correct = Optional.of(judgement).filter(it -> !(it instanceof Refuted));
    }
    FenceEditor editor = Programs.fenceEditor(text, reading);
    Template template;
    try {
      template = new Template(input, editor, reading, sites(editor, correct.isPresent()));
    } catch (SyntaxException tooLarge) {
      return withoutRoom(input, tooLarge);
    }
    Placement strongest = template.strongest();
    Judgement judgement =
        correct.orElseGet(() -> verifier.check(template.readBack(strongest), firstShare()));
    if (judgement instanceof Refuted refuted) {
      if (refuted.evidence() instanceof Witness) {
        return noneFor(refuted.evidence());
      }
      judgement = verifier.check(template.program(strongest), budget);
      if (!(judgement instanceof Refuted)) {
        return noneFor(refuted.evidence());
      }
    }
    return new RepairSearch(template, options, verifier, budget, notices).run(judgement);
  }

  /** If the input's fences are to be weakened, a bounded answer must leave time for that. */
  private Judgement judge(Program input) {
    if (!verifier.asksCorrectness()) {
      return verifier.check(input, budget);
    }
    Judgement judgement = verifier.look(input);
    if (judgement instanceof Refuted) {
      return judgement;
    }
    if (options.weakening()) {
      judgement = verifier.check(input, firstShare());
      if (!(judgement instanceof Open open && open.bound() == 0)) {
        return judgement;
      }
    }
    return verifier.check(input, budget);
  }

  /**
   * Leaves time to look for a candidate, should the first proof not come. A check of assertions or
   * liveness often takes all the time that it is given, and then has a bound to show for it.
   */
  private Budget firstShare() {
    int eighths = verifier.asksCorrectness() ? 1 : 6;
    return budget.atMost(budget.remaining().dividedBy(8).multipliedBy(eighths));
  }

  /** Returns the result if what is known about the input leaves nothing to search for. */
  private Optional<FenceResult> withoutSearch(Program input, Judgement judgement) {
    if (judgement instanceof Refuted refuted) {
      return Optional.of(refuted.evidence())
          .filter(evidence -> evidence.trace().cycle().isEmpty())
          .map(Repair::noneFor);
    }
    if (judgement instanceof Open open && open.bound() == 0) {
      return Optional.of(undecided("the input is undecided: ", open));
    }
    if (options.weakening()) {
      return Optional.empty();
    }
    return Optional.of(
        judgement instanceof Open open
            ? offering(
                new FenceResult.Candidate(input.source(), List.of(), List.of(), 0, open.bound()),
                open)
            : new FenceResult.Repaired(
                input.source(), List.of(), List.of(), 0, "optimal", notices));
  }

  private List<Site> sites(FenceEditor editor, boolean inputIsCorrect) {
    Stream<Site> sites = editor.places().stream().map(Site::open);
    if (!options.weakening()) {
      return sites.filter(site -> site.written() == 0).toList();
    }
    return inputIsCorrect
        ? sites.filter(site -> site.written() > 0).map(Site::capped).toList()
        : sites.toList();
  }

  /** A program with no room for fences can still be one that needs none. */
  private FenceResult withoutRoom(Program input, SyntaxException cause) throws SyntaxException {
    if (!String.valueOf(cause.getMessage()).contains("than the limit of")) {
      throw new IllegalStateException(
          "the text with fences cannot be read: " + cause.getMessage(), cause);
    }
    Optional<FenceResult> result = withoutSearch(input, verifier.check(input, budget));
    if (result.isPresent()) {
      return result.get();
    }
    throw new SyntaxException(
        0,
        0,
        "",
        "the program is too large to repair, since it must be read with a sync at every place: "
            + cause.getMessage());
  }

  static FenceResult undecided(String what, Open why) {
    return new FenceResult.Undecided(what + why.reason(), why.limits(), Optional.empty());
  }

  static FenceResult offering(FenceResult.Candidate candidate, Open why) {
    return new FenceResult.Undecided(
        "the best candidate is not proved: " + why.reason(), why.limits(), Optional.of(candidate));
  }

  /** Returns the result for a run that no fence prevents. */
  static FenceResult noneFor(Evidence evidence) {
    if (!(evidence instanceof Counterexample counterexample)) {
      return new FenceResult.Impossible(
          (Witness) evidence, "not robust even with a sync at every place");
    }
    String wrong = counterexample.failure() instanceof Failure.Hang ? "hangs" : "fails";
    return new FenceResult.StillFails(
        counterexample,
        evidence.trace().cycle().isEmpty()
            ? "it " + wrong + " under SC too, which no fence can change"
            : "it " + wrong + " even with a sync at every place");
  }
}
