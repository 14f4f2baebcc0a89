package org.powercheck.fuzz.generate;

import java.util.List;
import java.util.Optional;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.sketch.LitmusText;
import org.powercheck.fuzz.sketch.Simplifications;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.power.Edge;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Witness;

/**
 * Finds two programs on either side of the border of what the guide can prove. It strengthens a
 * program along its violations of robustness until the guide proves the property, and then takes
 * away what it can, so that the proved program stands on little and the other misses only one
 * thing.
 *
 * <p>If the guide's proof is wrong, the walk turns there, and that program, or a weaker one, goes
 * to the oracles. So does one on which the guide breaks down.
 */
public final class BorderWalk {
  private static final int MOST_STARTS = 20;
  private static final int MOST_STRENGTHENINGS = 24;
  private static final int MOST_WEAKENINGS = 6;

  private final Dice dice;
  private final Oracle guide;
  private final Goal goal;
  private final Starts starts;

  private BorderWalk(Dice dice, Goal goal, Oracle guide) {
    this.dice = dice;
    this.guide = guide;
    this.goal = goal;
    starts = new Starts(dice, goal, guide);
  }

  /** Returns two programs; as a rule the guide proves the second and not the first. */
  public static List<Sketch> walk(Dice dice, Goal goal, Oracle guide) {
    BorderWalk walk = new BorderWalk(dice, goal, guide);
    List<Sketch> pair = List.of();
    for (int tries = 1; pair.isEmpty(); tries++) {
      Sketch start = walk.starts.next();
      pair = walk.strengthen(start);
      if (pair.isEmpty() && tries == MOST_STARTS) {
        pair = List.of(start, walk.starts.next());
      }
    }
    return pair;
  }

  /** Returns nothing for most starts that are robust by chance, or if the guide hits a limit. */
  private List<Sketch> strengthen(Sketch start) {
    Strengthening strengthening = new Strengthening(dice, starts.barriers, starts.chained);
    Sketch before = start;
    Sketch sketch = start;
    Answer answer = guide.ask(start);
    if (starts.areOnTheBorder() || (goal != Goal.CYCLE && answer.evidence().isPresent())) {
      return List.of(start, starts.next());
    }
    if (AnswerKind.of(answer) == AnswerKind.HOLDS) {
      return dice.percent(starts.chained ? 100 : 15)
          ? weaken(new Complications(dice).complicate(start), start)
          : List.of();
    }
    Optional<Witness> violation = violation(sketch, answer);
    for (int step = 0; step < MOST_STRENGTHENINGS && violation.isPresent(); step++) {
      Witness witness = violation.get();
      Edge edge =
          dice.pick(witness.cycle().stream().filter(e -> e.kind() == Edge.Kind.PO).toList());
      LitmusText litmus = new LitmusText(sketch);
      Place from = placeOf(litmus, witness, edge.from());
      Place to = placeOf(litmus, witness, edge.to());
      Sketch next = starts.mirrored(sketch, strengthening.apply(sketch, from, to, step));
      if (!next.equals(sketch)) {
        before = sketch;
        sketch = next;
        answer = guide.ask(sketch);
        violation = violation(sketch, answer);
      } else if (!starts.barriers && dice.percent(50)) {
        break;
      }
    }
    return switch (AnswerKind.of(answer)) {
      case HOLDS -> weaken(before, sketch);
      case LIMIT -> List.of();
      default ->
          List.of(
              before.equals(sketch) ? new Complications(dice).complicate(sketch) : before, sketch);
    };
  }

  /** Returns a violation of robustness, if that is what stands in the way of a proof. */
  private Optional<Witness> violation(Sketch sketch, Answer answer) {
    boolean askAgain = goal != Goal.CYCLE && AnswerKind.of(answer) == AnswerKind.GAVE_UP;
    return (askAgain ? guide.ask(sketch.withGoal(Goal.CYCLE)) : answer)
        .evidence()
        .filter(Witness.class::isInstance)
        .map(Witness.class::cast);
  }

  /** Orders a load of the program's violation before the next access, but not after a wait. */
  private Sketch nearlyMended(Sketch sketch) {
    LitmusText litmus = new LitmusText(sketch);
    if (guide.ask(sketch.withGoal(Goal.CYCLE)).evidence().orElse(null) instanceof Witness witness) {
      for (Edge edge : dice.shuffled(witness.cycle())) {
        Place from = placeOf(litmus, witness, edge.from());
        Place to = placeOf(litmus, witness, edge.to());
        if (edge.kind() == Edge.Kind.PO
            && from.index() < to.index()
            && sketch.at(from).isDataLoad()
            && sketch.find(from, to, Statement.Fence.class::isInstance).isEmpty()) {
          return new Rounds(dice).dependUnlessItWaits(sketch, from, to);
        }
      }
    }
    return sketch;
  }

  private static Place placeOf(LitmusText litmus, Witness witness, Occurrence access) {
    return litmus.placeOf(
        access.thread(), witness.trace().node(access).instruction().source().line());
  }

  private List<Sketch> weaken(Sketch lastUnproved, Sketch firstProved) {
    Sketch unproved = lastUnproved;
    Sketch proved = firstProved;
    List<Sketch> untried = dice.shuffled(Simplifications.weaker(proved));
    // Strengthening also fences idle rounds, which a proof of a claim should do without.
    int tries = dice.between(0, MOST_WEAKENINGS) + (goal == Goal.CYCLE ? 0 : MOST_WEAKENINGS / 2);
    for (int left = tries; left > 0 && !untried.isEmpty(); left--) {
      Sketch weaker = starts.mirrored(proved, untried.remove(0));
      if (AnswerKind.of(guide.ask(weaker)) == AnswerKind.HOLDS) {
        proved = weaker;
        untried = dice.shuffled(Simplifications.weaker(proved));
      } else {
        unproved = weaker;
      }
    }
    if (goal != Goal.CYCLE && dice.percent(50)) {
      unproved = nearlyMended(unproved);
    }
    return List.of(
        unproved,
        goal == Goal.CYCLE && dice.percent(6) ? new Complications(dice).twin(proved) : proved);
  }
}
