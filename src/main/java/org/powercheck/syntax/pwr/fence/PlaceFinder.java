package org.powercheck.syntax.pwr.fence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.pwr.fence.Anchor.Gap;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.tree.Expression.Access;
import org.powercheck.syntax.pwr.tree.ParsedFile;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Statement.Block;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/**
 * Finds the places for fences, by a walk in the order of evaluation.
 *
 * <p>A fence is a statement of its own wherever that puts it directly before the access. A way out
 * of a branch that has no code of its own gets the place after the statement, which it reaches
 * next. A loop whose condition starts with an access also has a place in front, where people put a
 * fence that is needed only once.
 */
final class PlaceFinder {
  private final Source source;
  private final List<Found> found = new ArrayList<>();
  private final Set<Integer> takenGaps = new HashSet<>();
  private final List<Found> waysOut = new ArrayList<>();
  private String routine = "";

  /** The gap before the present statement, until the statement has done something. */
  private @Nullable Gap leading;

  private record Found(FencePlace place, Anchor anchor) {}

  private PlaceFinder(Source source) {
    this.source = source;
  }

  /** Returns the places of a file in the order of its text, and how to write a fence at each. */
  static Map<FencePlace, Anchor> of(ParsedFile unit) {
    PlaceFinder places = new PlaceFinder(unit.source());
    unit.procedures().forEach(procedure -> places.routine(procedure.name(), procedure.body()));
    unit.templates().forEach(template -> places.routine(template.name(), template.body()));
    return places.sorted();
  }

  private Map<FencePlace, Anchor> sorted() {
    for (Found way : waysOut) {
      if (takenGaps.add(key((Gap) way.anchor()))) {
        found.add(way);
      }
    }
    found.sort(
        Comparator.comparingInt((Found each) -> each.place().line())
            .thenComparingInt(each -> each.place().column()));
    Map<FencePlace, Anchor> result = new LinkedHashMap<>();
    found.forEach(each -> result.put(each.place(), each.anchor()));
    return result;
  }

  /** Identifies a gap. Nested bodies without braces end together, so an end goes by its start. */
  private static int key(Gap gap) {
    return gap.index() < gap.block().items().size() ? gap.offset() : ~gap.block().at().start();
  }

  private void routine(Token name, Block body) {
    routine = name.text();
    block(body);
  }

  private void block(Block block) {
    for (int i = 0; i < block.items().size(); i++) {
      Statement.Item item = block.items().get(i);
      Gap before = new Gap(block, i);
      if (item.statement() instanceof Statement.Fence fence) {
        takenGaps.add(key(before));
        written(fence, new Anchor.WrittenStatement(fence, block, item.whole()));
      } else {
        leading = before;
        statement(item.statement(), before, new Gap(block, i + 1));
      }
    }
  }

  private void statement(Statement statement, Gap before, Gap after) {
    if (statement instanceof Block block) {
      block(block);
    } else if (statement instanceof Statement.If branch) {
      branch(branch, after);
    } else if (statement instanceof Statement.Loop loop) {
      loop(loop, before, after);
    } else if (statement instanceof Statement.Unrolled loop) {
      block(loop.body());
    } else if (statement instanceof Statement.Assume assume) {
      expression(assume.condition());
      wayOut(assume.condition(), after, "after " + quote(assume.at()));
    } else if (statement instanceof Statement.Assert claim) {
      expression(claim.condition());
    } else if (statement instanceof Statement.Return leave) {
      leave.value().ifPresent(this::expression);
    } else {
      simple(statement);
    }
  }

  private void simple(Statement statement) {
    if (statement instanceof Statement.Declare declare) {
      declare.variables().forEach(this::simple);
    } else if (statement instanceof Statement.Assign assign) {
      expression(assign.value());
    } else if (statement instanceof Statement.Evaluate evaluate) {
      expression(evaluate.expression());
    } else if (statement instanceof Statement.Update update) {
      operandFences(update.before(), Optional.empty());
      expression(update.load());
      expression(update.operand());
      add(
          update.load().at().start(),
          "before the store to " + quote(update.load().at()),
          update.increment() ? new Anchor.Increment(update) : behind(update.operand()));
    }
  }

  private void branch(Statement.If branch, Gap after) {
    Expression condition = branch.condition();
    String head = quote(branch.at());
    expression(condition);
    block(branch.ifTrue());
    wayOut(condition, new Gap(branch.ifTrue(), 0), "when " + head + " holds");
    Block otherwise = branch.ifFalse().orElse(null);
    if (otherwise == null) {
      wayOut(condition, after, "after " + head);
    } else if (!otherwise.braced()
        && !otherwise.items().isEmpty()
        && otherwise.items().get(0).statement() instanceof Statement.If chained) {
      // An "else if" stays one: its fences go into its condition, or after the whole chain.
      if (branches(condition) && !chained.condition().acts()) {
        Extent test = chained.condition().at();
        add(test.start(), "when " + head + " fails", new Anchor.Before(test));
      }
      leading = null;
      branch(chained, after);
    } else {
      block(otherwise);
      wayOut(condition, new Gap(otherwise, 0), "when " + head + " fails");
    }
  }

  private void loop(Statement.Loop loop, Gap before, Gap after) {
    String head = quote(loop.at());
    loop.first().ifPresent(this::simple);
    if (loop.testsFirst() && loop.condition().acts()) {
      waysOut.add(new Found(place(before.offset(), "before " + head, Optional.empty()), before));
    }
    leading = null;
    expression(loop.condition());
    leading = null;
    loop.step().ifPresent(this::simple);
    block(loop.body());
    wayOut(loop.condition(), new Gap(loop.body(), 0), "in each round of " + head);
    wayOut(loop.condition(), after, "after " + head);
  }

  private static boolean branches(Expression condition) {
    return !(condition instanceof Expression.Literal || condition instanceof Expression.Choice);
  }

  private void wayOut(Expression condition, Gap gap, String description) {
    if (branches(condition)) {
      waysOut.add(new Found(place(gap.offset(), description, Optional.empty()), gap));
    }
  }

  private void expression(Expression expression) {
    if (expression instanceof Expression.Fenced fenced) {
      boolean alone =
          fenced.before().size() + fenced.after().size() == 1 && fenced.value() instanceof Access;
      Optional<Extent> list = alone ? Optional.of(fenced.at()) : Optional.empty();
      operandFences(fenced.before(), list);
      expression(fenced.value());
      operandFences(fenced.after(), list);
    } else if (expression instanceof Expression.Conditional conditional) {
      expression(conditional.condition());
      leading = conditional.guardsAction() ? null : leading;
      expression(conditional.ifTrue());
      expression(conditional.ifFalse());
    } else {
      expression.operands().forEach(this::expression);
      if (expression instanceof Access access) {
        access(access);
      } else if (expression instanceof Expression.Call) {
        leading = null;
      }
    }
  }

  private void access(Access access) {
    String cell = quote(access.cell().at());
    String description =
        switch (access.kind()) {
          case LOAD -> "before the load of " + cell;
          case STORE -> "before the store to " + cell;
          default -> "before the " + access.kind().word() + " on " + cell;
        };
    List<Expression> operands = access.operands();
    Anchor anchor;
    if (leading != null) {
      anchor = leading;
      takenGaps.add(key(leading));
    } else if (access.kind() == Access.Kind.STORE || operands.stream().anyMatch(Expression::acts)) {
      anchor = behind(operands.get(operands.size() - 1));
    } else {
      anchor = new Anchor.Before(access.at());
    }
    add(access.at().start(), description, anchor);
    leading = null;
  }

  /** Returns the anchor for a fence that follows whatever an operand does. */
  private static Anchor behind(Expression operand) {
    return operand.acts() ? new Anchor.After(operand.at()) : new Anchor.Before(operand.at());
  }

  private void operandFences(List<Expression.Listed> fences, Optional<Extent> list) {
    for (Expression.Listed listed : fences) {
      written(listed.fence(), new Anchor.WrittenOperand(listed.fence(), listed.comma(), list));
      leading = null;
    }
  }

  private void written(Statement.Fence fence, Anchor anchor) {
    Optional<Barrier> barrier = Optional.of(fence.barrier());
    found.add(new Found(place(fence.at().start(), "at " + quote(fence.at()), barrier), anchor));
  }

  private void add(int offset, String description, Anchor anchor) {
    found.add(new Found(place(offset, description, Optional.empty()), anchor));
  }

  private FencePlace place(int offset, String description, Optional<Barrier> existing) {
    return new FencePlace(
        routine, source.line(offset), source.column(offset), description, existing);
  }

  private String quote(Extent at) {
    return source.span(at).text();
  }
}
