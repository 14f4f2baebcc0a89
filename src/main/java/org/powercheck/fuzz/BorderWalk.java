package org.powercheck.fuzz;

import java.util.List;
import java.util.function.Function;
import org.powercheck.fuzz.Sketch.Place;
import org.powercheck.power.Edge;
import org.powercheck.power.Model;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Witness;

/**
 * Finds two programs on either side of the border of robustness. It strengthens a violating program
 * along its violations' cycles until the guide calls it robust, and then takes away what it can, so
 * that the robust program stands on little and the other misses only one thing.
 *
 * <p>If the guide wrongly calls a program robust, the walk turns there, and that program, or a
 * weaker one, goes to the oracles. So does one on which the guide breaks down.
 */
final class BorderWalk {
  private static final int MOST_STARTS = 20;
  private static final int MOST_STRENGTHENINGS = 24;
  private static final int MOST_WEAKENINGS = 6;

  /** The most threads plus accesses of a start; the tiny ones are for the slowest oracles. */
  private static final int MOST_SIZE = 17;

  private static final int TINY_SIZE = 8;

  private final Dice dice;
  private final Function<Sketch, Answer> guide;
  private final boolean barriers;
  private final boolean atomics;
  private final boolean loops;
  private final boolean chained;
  private final int mostSize;

  private BorderWalk(Dice dice, Function<Sketch, Answer> guide) {
    this.dice = dice;
    this.guide = guide;
    barriers = dice.percent(90);
    atomics = barriers && dice.percent(55);
    chained = dice.percent(45);
    loops = dice.percent(chained ? 15 : 36);
    mostSize = dice.percent(barriers ? 12 : 50) ? TINY_SIZE : MOST_SIZE;
  }

  /** Returns two programs; as a rule the first is not robust and the second is. */
  static List<Sketch> walk(Dice dice, Function<Sketch, Answer> guide) {
    BorderWalk walk = new BorderWalk(dice, guide);
    List<Sketch> pair = List.of();
    for (int starts = 1; pair.isEmpty(); starts++) {
      Sketch start = walk.start();
      pair = walk.strengthen(start);
      if (pair.isEmpty() && starts == MOST_STARTS) {
        pair = List.of(start, walk.start());
      }
    }
    return pair;
  }

  private Sketch start() {
    Sketch sketch;
    do {
      sketch = draw();
    } while (sketch.threads().size() + sketch.find(s -> s instanceof Statement.Access).size()
        > mostSize);
    return sketch;
  }

  private Sketch draw() {
    Twists twists = new Twists(dice);
    Sketch sketch =
        new Sketch(
            dice.percent(30) ? Model.PAPER : Model.POWER,
            chained ? Chains.draw(dice, barriers) : Shapes.draw(dice, !barriers));
    int changes = chained ? dice.weighted(75, 25) : dice.weighted(10, 30, 30, 20, 10);
    for (int left = changes; left > 0; left--) {
      sketch = twists.twist(sketch);
    }
    for (int left = atomics ? dice.between(1, 3) : 0; left > 0; left--) {
      List<Place> plain =
          chained && dice.percent(85)
              ? sketch.find(new Place(0, 0), sketch.end(0), Atomics::isPlain)
              : sketch.find(Atomics::isPlain);
      if (!plain.isEmpty()) {
        sketch = new Atomics(dice).convert(sketch, dice.pick(plain), loops);
      }
    }
    while (loops && (!sketch.loops() || dice.percent(25))) {
      sketch = twists.loop(sketch);
    }
    return sketch;
  }

  /** Returns nothing for most starts that are robust by chance, or if the guide hits a limit. */
  private List<Sketch> strengthen(Sketch start) {
    Strengthening strengthening = new Strengthening(dice, barriers, chained);
    Sketch before = start;
    Sketch sketch = start;
    Answer answer = guide.apply(start);
    if (answer.kind() == Answer.Kind.ROBUST) {
      return dice.percent(chained ? 100 : 15)
          ? weaken(new Twists(dice).twist(start), start)
          : List.of();
    }
    for (int step = 0; step < MOST_STRENGTHENINGS && answer.witness().isPresent(); step++) {
      Witness witness = answer.witness().get();
      Edge edge =
          dice.pick(witness.cycle().stream().filter(e -> e.kind() == Edge.Kind.PO).toList());
      Litmus litmus = new Litmus(sketch);
      Place from = placeOf(litmus, witness, edge.from());
      Sketch next = strengthening.apply(sketch, from, placeOf(litmus, witness, edge.to()), step);
      if (!next.equals(sketch)) {
        before = sketch;
        sketch = next;
        answer = guide.apply(sketch);
      } else if (!barriers && dice.percent(50)) {
        break;
      }
    }
    return switch (answer.kind()) {
      case ROBUST -> weaken(before, sketch);
      case LIMIT -> List.of();
      default -> List.of(before.equals(sketch) ? new Twists(dice).twist(sketch) : before, sketch);
    };
  }

  private static Place placeOf(Litmus litmus, Witness witness, Occurrence access) {
    return litmus.placeOf(
        access.thread(), witness.trace().node(access).instruction().source().line());
  }

  private List<Sketch> weaken(Sketch lastViolating, Sketch firstRobust) {
    Sketch violating = lastViolating;
    Sketch robust = firstRobust;
    List<Sketch> untried = dice.shuffled(Simplifications.weaker(robust));
    for (int left = dice.between(0, MOST_WEAKENINGS); left > 0 && !untried.isEmpty(); left--) {
      Sketch weaker = untried.remove(0);
      if (guide.apply(weaker).kind() == Answer.Kind.ROBUST) {
        robust = weaker;
        untried = dice.shuffled(Simplifications.weaker(robust));
      } else {
        violating = weaker;
      }
    }
    return List.of(violating, dice.percent(6) ? new Twists(dice).twin(robust) : robust);
  }
}
