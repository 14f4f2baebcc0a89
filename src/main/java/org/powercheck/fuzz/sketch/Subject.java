package org.powercheck.fuzz.sketch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.power.Model;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** A program and what is asked about it, as the oracles get them. */
public record Subject(Program program, Model model, Goal goal) {
  /**
   * Reads a generated text. Litmus tests have no assertions, so where the goal is a failure each
   * assignment to {@link RegisterRoles#CLAIM} becomes one.
   */
  public static Subject of(String text) {
    try {
      Program program = Programs.parse("fuzz", text);
      Goal goal = LitmusText.goalOf(text);
      if (goal == Goal.FAILURE) {
        program = program.withThreads(program.threads().stream().map(Subject::asserting).toList());
      }
      return new Subject(program, LitmusText.modelOf(text), goal);
    } catch (SyntaxException e) {
      throw new IllegalStateException(
          "a generated program is refused at '" + e.lineText() + "': " + e.getMessage(), e);
    }
  }

  public static Subject of(Sketch sketch) {
    return of(new LitmusText(sketch).text("fuzz"));
  }

  private static ThreadAutomaton asserting(ThreadAutomaton thread) {
    List<Instruction> instructions = new ArrayList<>(thread.instructions());
    instructions.replaceAll(
        next ->
            next.command() instanceof Command.Assign assign
                    && thread
                        .registers()
                        .get(assign.target())
                        .name()
                        .equals("r" + RegisterRoles.CLAIM)
                ? new Instruction(
                    next.from(), next.to(), new Command.Assert(assign.value(), ""), next.source())
                : next);
    return thread.withInstructions(instructions);
  }

  public Query query() {
    return new Query(program, model, goal);
  }

  public int threads() {
    return program.threads().size();
  }

  private int count(Predicate<Command> test) {
    int count = 0;
    for (ThreadAutomaton thread : program.threads()) {
      count += (int) thread.instructions().stream().filter(i -> test.test(i.command())).count();
    }
    return count;
  }

  /** Returns the threads plus the accesses, by which the slow oracles are rationed. */
  public int size() {
    return threads() + count(command -> command instanceof Command.Access);
  }

  /** Estimates the choices in a run of the machine: loads, branches, commits and propagations. */
  public int choices() {
    int propagating =
        count(
            c ->
                c instanceof Command.Write
                    || (c instanceof Command.Fence f && f.barrier().propagates()));
    return propagating * threads()
        + count(command -> command instanceof Command.Load)
        + count(command -> command instanceof Command.Assume) / 2;
  }

  /** Returns the number of ways in which the threads can stand. */
  public long controlStates() {
    return program.threads().stream()
        .mapToLong(ThreadAutomaton::stateCount)
        .reduce(1, (a, b) -> a * b);
  }

  public boolean hasBarriers() {
    return count(command -> command instanceof Command.Fence) > 0;
  }

  public boolean hasAtomics() {
    return count(
            c ->
                c instanceof Command.StoreConditional
                    || (c instanceof Command.Load l && l.reserve()))
        > 0;
  }

  public boolean loops() {
    return program.threads().stream().anyMatch(ThreadAutomaton::loops);
  }
}
