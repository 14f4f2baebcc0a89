package org.powercheck.syntax.asm.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.Simplifier;
import org.powercheck.syntax.text.InputLimits;

/**
 * Puts the expression that was assigned to a register in place of the register, where it still has
 * that value, and simplifies. The command then depends directly on what the assignment did.
 */
final class Substitution {
  private static final int LARGEST_EXPRESSION = 40;

  private final Graph graph;
  private final List<Command.Assign> assignments = new ArrayList<>();
  private final Map<Command, Integer> numbers = new HashMap<>();

  /** By register, the assignments that set it, and those that set or read it. */
  private final BitSet[] setting;

  private final BitSet[] mentioning;
  private final long[] possibleBits;
  private final Simplifier simplifier;

  private Substitution(Graph graph) {
    this.graph = graph;
    int registers = graph.initial().size();
    setting = new BitSet[registers];
    mentioning = new BitSet[registers];
    Arrays.setAll(setting, register -> new BitSet());
    Arrays.setAll(mentioning, register -> new BitSet());
    possibleBits = graph.initial().stream().mapToLong(Long::longValue).toArray();
    simplifier = new Simplifier(register -> possibleBits[register]);
    for (Edge edge : graph.edges()) {
      if (edge.command() instanceof Command.Assign assign
          && !assign.reads().get(assign.target())
          && numbers.putIfAbsent(assign, assignments.size()) == null) {
        setting[assign.target()].set(assignments.size());
        mentioning[assign.target()].set(assignments.size());
        assign.reads().stream().forEach(read -> mentioning[read].set(assignments.size()));
        assignments.add(assign);
      }
    }
    findPossibleBits();
  }

  static Graph apply(Graph graph) {
    Substitution substitution = new Substitution(graph);
    @Nullable BitSet[] available = substitution.available();
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      BitSet known = Objects.requireNonNullElse(available[edge.from()], new BitSet());
      substitution.rewrite(edge.command(), known).map(edge::with).ifPresent(edges::add);
    }
    return graph.withEdges(edges);
  }

  private void findPossibleBits() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Edge edge : graph.edges()) {
        if (edge.target() >= 0) {
          long bits = 1;
          if (edge.command() instanceof Command.Assign assign) {
            bits = simplifier.bits(assign.value());
          } else if (edge.command() instanceof Command.Load load) {
            bits = Choices.isChoice(edge) ? Choices.largest(edge) : load.width().truncate(-1);
          }
          changed |= (bits & ~possibleBits[edge.target()]) != 0;
          possibleBits[edge.target()] |= bits;
        }
      }
    }
  }

  /** Returns, by state, the assignments that hold as equations on every path there. */
  private @Nullable BitSet[] available() {
    Liveness liveness = new Liveness(graph);
    @Nullable BitSet[] available = new BitSet[graph.states()];
    available[Graph.START] = new BitSet();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Edge edge : graph.edges()) {
        BitSet before = available[edge.from()];
        if (before != null) {
          BitSet after = after(edge, before, liveness.at(edge.to()));
          BitSet present = available[edge.to()];
          if (present != null) {
            after.and(present);
          }
          changed |= !after.equals(present);
          available[edge.to()] = after;
        }
      }
    }
    return available;
  }

  private BitSet after(Edge edge, BitSet before, BitSet live) {
    BitSet after = (BitSet) before.clone();
    if (edge.target() >= 0) {
      after.andNot(mentioning[edge.target()]);
    }
    if (edge.command() instanceof Command.Access) {
      // An engine keeps each live register at each access, so no more of them should become live.
      for (int index = after.nextSetBit(0); index >= 0; index = after.nextSetBit(index + 1)) {
        Command.Assign assign = assignments.get(index);
        BitSet revived = assign.reads();
        revived.andNot(live);
        after.set(
            index, live.get(assign.target()) && (revived.isEmpty() || isOffset(assign.value())));
      }
    }
    Integer made = numbers.get(edge.command());
    if (made != null) {
      after.set(made);
    }
    return after;
  }

  /** Whether an expression is as good as the one register in it. */
  private static boolean isOffset(Expr expr) {
    return expr instanceof Expr.Reg
        || (expr instanceof Expr.Unary unary
            && unary.op() == UnaryOp.SIGN_EXTEND_32
            && unary.operand() instanceof Expr.Reg)
        || (expr instanceof Expr.Binary sum
            && sum.op() == BinaryOp.ADD
            && sum.left() instanceof Expr.Reg
            && sum.right() instanceof Expr.Const);
  }

  /** Returns nothing for a branch that is never taken. */
  private Optional<Command> rewrite(Command command, BitSet known) {
    boolean isTest = command instanceof Command.Assume || command instanceof Command.Assert;
    Command result =
        Commands.map(
            command,
            expr -> {
              Expr expanded = expand(expr, known, InputLimits.NESTING);
              return isTest ? simplifier.condition(expanded) : simplifier.value(expanded);
            });
    OptionalLong decided =
        isTest ? simplifier.constantOf(result.operands().get(0)) : OptionalLong.empty();
    if (decided.isPresent() && decided.getAsLong() == 0 && result instanceof Command.Assume) {
      return Optional.empty();
    }
    boolean holds = decided.isPresent() && decided.getAsLong() != 0;
    boolean orders = result instanceof Command.Assume && !result.reads().isEmpty();
    return Optional.of(holds && !orders ? new Command.Skip() : result);
  }

  /** Substitutes one level after another, for as long as the result stays small. */
  private Expr expand(Expr expr, BitSet known, int levels) {
    Expr next =
        Commands.substitute(
            expr,
            register -> {
              BitSet defining = (BitSet) setting[register].clone();
              defining.and(known);
              return defining.isEmpty()
                  ? new Expr.Reg(register)
                  : assignments.get(defining.nextSetBit(0)).value();
            });
    if (levels == 0 || next.equals(expr)) {
      return expr;
    }
    next = simplifier.value(next);
    return Commands.size(next) > Math.max(LARGEST_EXPRESSION, Commands.size(expr))
        ? expr
        : expand(next, known, levels - 1);
  }
}
