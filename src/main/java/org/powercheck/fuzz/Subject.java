package org.powercheck.fuzz;

import java.util.function.Predicate;
import org.powercheck.power.Model;
import org.powercheck.program.Command;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** A program and a model, as the oracles get them. */
record Subject(Program program, Model model) {
  /** Reads a generated text. */
  static Subject of(String text) {
    try {
      return new Subject(Programs.parse("fuzz", text), Litmus.modelOf(text));
    } catch (SyntaxException e) {
      throw new IllegalStateException(
          "a generated program is refused at '" + e.lineText() + "': " + e.getMessage(), e);
    }
  }

  static Subject of(Sketch sketch) {
    return of(new Litmus(sketch).text("fuzz"));
  }

  int threads() {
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
  int size() {
    return threads() + count(command -> command instanceof Command.Access);
  }

  /** Estimates the choices in a run of the machine: loads, branches, commits and propagations. */
  int choices() {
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
  long controlStates() {
    return program.threads().stream()
        .mapToLong(ThreadAutomaton::stateCount)
        .reduce(1, (a, b) -> a * b);
  }

  boolean hasBarriers() {
    return count(command -> command instanceof Command.Fence) > 0;
  }

  boolean hasAtomics() {
    return count(
            c ->
                c instanceof Command.StoreConditional
                    || (c instanceof Command.Load l && l.reserve()))
        > 0;
  }

  boolean loops() {
    return program.threads().stream().anyMatch(ThreadAutomaton::loops);
  }
}
