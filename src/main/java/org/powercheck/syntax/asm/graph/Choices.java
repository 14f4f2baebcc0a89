package org.powercheck.syntax.asm.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Width;
import org.powercheck.syntax.text.Exprs;

/**
 * Turns "any number" into a choice among a few that stand for all. If there are too many that
 * behave differently, it tries some, and adds a limit so that nothing is proved.
 */
public final class Choices {
  private static final int MOST_VALUES = 256;
  private static final int SAMPLES = 8;
  private static final int MOST_INTERVALS = 1024;

  private final Graph graph;
  private final Liveness liveness;
  private final Edge choice;
  private final Runnable checkStop;
  private final Map<List<Long>, Long> representatives = new LinkedHashMap<>();
  private int intervals;

  private Choices(Graph graph, Liveness liveness, Edge choice, Runnable checkStop) {
    this.graph = graph;
    this.liveness = liveness;
    this.choice = choice;
    this.checkStop = checkStop;
  }

  /**
   * Returns a command that sets a register to any number of so many bits. Until it is resolved it
   * looks like a load, of a width that compiled code does not have.
   */
  public static Command any(int register, int bits) {
    return new Command.Load(
        register, Exprs.constant(-1L >>> (Long.SIZE - bits)), Width.CELL, false);
  }

  static boolean isChoice(Edge edge) {
    return edge.command() instanceof Command.Load load && load.width() == Width.CELL;
  }

  /** Returns the largest number, unsigned, that a choice may give. */
  static long largest(Edge choice) {
    return choice.command().operands().get(0).evaluate(register -> 0);
  }

  static Graph resolve(Graph graph, Runnable checkStop) {
    Liveness liveness = new Liveness(graph);
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      if (isChoice(edge)) {
        new Choices(graph, liveness, edge, checkStop)
            .commands()
            .forEach(it -> edges.add(edge.with(it)));
      } else {
        edges.add(edge);
      }
    }
    return graph.withEdges(edges);
  }

  private List<Command> commands() {
    long largest = largest(choice);
    long used = usedBits() & largest;
    Set<Long> values = new LinkedHashSet<>();
    boolean complete =
        split(new Interval(0, largest & Long.MAX_VALUE))
            && (largest >= 0 || split(new Interval(Long.MIN_VALUE, -1)));
    if (complete) {
      values.addAll(representatives.values());
    } else if (Long.bitCount(used) <= Byte.SIZE) {
      complete = true;
      for (long subset = 0; values.add(subset); ) {
        subset = (subset - used) & used;
      }
    } else {
      representatives.values().stream().limit(SAMPLES).forEach(values::add);
      values.addAll(List.of(0L, 1L, largest >>> 1, largest));
    }
    List<Command> commands = new ArrayList<>();
    values.forEach(
        value -> commands.add(new Command.Assign(choice.target(), Exprs.constant(value))));
    if (!complete) {
      commands.add(
          new Command.Unsupported(
              "this may give too many values that matter, and only some were tried;"
                  + " bound it with __VERIFIER_assume",
              true));
    }
    return commands;
  }

  /** Halves an interval until each part behaves alike; returns false if that takes too long. */
  private boolean split(Interval values) {
    checkStop.run();
    if (++intervals > MOST_INTERVALS || representatives.size() > MOST_VALUES) {
      return false;
    }
    Optional<List<Long>> behaviour = Behaviour.of(graph, liveness, choice, values);
    if (behaviour.isPresent() || values.isPoint()) {
      representatives.putIfAbsent(behaviour.orElse(List.of(-3L, values.low())), values.low());
      return true;
    }
    long middle = values.low() + ((values.high() - values.low()) >>> 1);
    return split(new Interval(values.low(), middle))
        && split(new Interval(middle + 1, values.high()));
  }

  /** Returns the bits of the chosen register that some command looks at. */
  private long usedBits() {
    long used = 0;
    for (Edge edge : graph.edges()) {
      for (Expr operand : edge.command().operands()) {
        used |= usedBits(operand);
      }
    }
    return used;
  }

  private long usedBits(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.op() == BinaryOp.AND
              && binary.left().equals(new Expr.Reg(choice.target()))
              && binary.right() instanceof Expr.Const mask
          ? mask.value()
          : usedBits(binary.left()) | usedBits(binary.right());
    }
    if (expr instanceof Expr.Select select) {
      return usedBits(select.condition()) | usedBits(select.ifTrue()) | usedBits(select.ifFalse());
    }
    return expr.registers().get(choice.target()) ? -1 : 0;
  }
}
