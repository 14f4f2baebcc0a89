package org.powercheck.fuzz.generate;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.power.Model;

/** Draws the programs that one walk starts from. What sort they are is decided once, beforehand. */
final class Starts {
  /** The most threads plus accesses of a start; the tiny ones are for the slowest oracles. */
  private static final int MOST_SIZE = 17;

  private static final int MOST_SIZE_WITH_CLAIM = 13;
  private static final int MOST_SIZE_OF_WORKERS = 19;
  private static final int TINY_SIZE = 8;
  private static final int MOST_TRIES_OF_A_CLAIM = 50;

  /** The shapes that only a program with a claim starts from, and the usual ones. */
  private enum Opening {
    USUAL,
    LOCK,
    CAUSAL_CYCLE
  }

  final boolean barriers;
  final boolean chained;
  private final Dice dice;
  private final Goal goal;
  private final Oracle guide;
  private final boolean atomics;
  private final boolean loops;
  private final int mostSize;
  private final Opening opening;
  private final @Nullable Workers workers;

  Starts(Dice dice, Goal goal, Oracle guide) {
    this.guide = guide;
    this.dice = dice;
    this.goal = goal;
    boolean claims = goal != Goal.CYCLE;
    barriers = claims || dice.percent(90);
    atomics = barriers && dice.percent(55);
    chained = dice.percent(claims ? 15 : 45);
    loops = dice.percent(claims ? 78 : chained ? 15 : 36);
    opening =
        Opening.values()[
            claims && loops
                ? dice.weighted(85, goal == Goal.FAILURE ? 3 : 0, goal == Goal.FAILURE ? 8 : 3)
                : 0];
    workers = opening == Opening.USUAL && dice.percent(15) ? new Workers(dice, goal) : null;
    if (workers != null) {
      mostSize = MOST_SIZE_OF_WORKERS;
    } else if (opening == Opening.USUAL && dice.percent(claims ? 35 : barriers ? 12 : 50)) {
      mostSize = TINY_SIZE;
    } else {
      mostSize = claims ? MOST_SIZE_WITH_CLAIM : MOST_SIZE;
    }
  }

  /** Takes a program after a change, and keeps its workers alike if it has any. */
  Sketch mirrored(Sketch before, Sketch after) {
    return workers == null ? after : workers.mirrored(before, after);
  }

  /** Whether the starts lack only one dependency, so that a walk can bring them no closer. */
  boolean areOnTheBorder() {
    return opening == Opening.CAUSAL_CYCLE;
  }

  Sketch next() {
    Claims claims = new Claims(dice, guide, areOnTheBorder(), workers == null);
    Optional<Sketch> start = Optional.empty();
    for (int tries = 1; start.isEmpty(); tries++) {
      if (tries % MOST_TRIES_OF_A_CLAIM == 0) {
        claims = new Claims(dice, guide, areOnTheBorder(), workers == null);
      }
      start = Optional.of(goal == Goal.CYCLE ? withLoops(shape()) : withRounds(shape()));
      start = start.map(sketch -> workers == null ? sketch : workers.from(sketch));
      start = start.filter(sketch -> sketch.size() <= mostSize);
      if (goal != Goal.CYCLE) {
        Claims chosen = claims;
        start =
            start
                .filter(this::isWorthAClaim)
                .flatMap(sketch -> chosen.add(sketch).map(claimed -> mirrored(sketch, claimed)));
      }
    }
    return start.get();
  }

  private Sketch shape() {
    Model model = dice.percent(30) ? Model.PAPER : Model.POWER;
    if (opening == Opening.LOCK) {
      return new Sketch(model, goal, new Rounds(dice).lock(), Optional.empty());
    }
    if (opening == Opening.CAUSAL_CYCLE) {
      Sketch cycle =
          new Sketch(model, goal, Shapes.causalCycle(2 + dice.weighted(80, 20)), Optional.empty());
      return new Rounds(dice).onlyIfItWaits(cycle, new Place(0, 0));
    }
    List<List<Statement>> threads =
        chained ? Chains.draw(dice, barriers) : Shapes.draw(dice, !barriers);
    Sketch sketch = new Sketch(model, goal, threads, Optional.empty());
    int changes =
        chained || goal != Goal.CYCLE ? dice.weighted(75, 25) : dice.weighted(10, 30, 30, 20, 10);
    for (int left = changes; left > 0; left--) {
      sketch = new Complications(dice).complicate(sketch);
    }
    int converted = goal == Goal.CYCLE ? dice.between(1, 3) : dice.weighted(70, 30);
    for (int left = atomics ? converted : 0; left > 0; left--) {
      List<Place> plain =
          chained && dice.percent(85)
              ? sketch.find(new Place(0, 0), sketch.end(0), Atomics::isPlain)
              : sketch.find(Atomics::isPlain);
      if (!plain.isEmpty()) {
        sketch = new Atomics(dice).convert(sketch, dice.pick(plain), loops);
      }
    }
    return sketch;
  }

  private Sketch withLoops(Sketch shape) {
    Sketch sketch = shape;
    while (loops && (!sketch.loops() || dice.percent(25))) {
      sketch = new Complications(dice).loop(sketch);
    }
    return sketch;
  }

  private Sketch withRounds(Sketch shape) {
    Sketch sketch = shape;
    for (int left = loops && !shape.loops() ? 1 + dice.weighted(75, 25) : 0; left > 0; left--) {
      sketch = new Rounds(dice).add(sketch, atomics);
    }
    return loops && dice.percent(6) ? new Complications(dice).loop(sketch) : sketch;
  }

  /** Most waits drawn at random hang under SC, which would hide a hang that only Power has. */
  private boolean isWorthAClaim(Sketch sketch) {
    return (workers != null || sketch.loops() == loops)
        && (goal != Goal.HANG || dice.percent(8) || Claims.scRuns(sketch).hang().isEmpty());
  }
}
