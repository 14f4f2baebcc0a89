package org.powercheck.syntax.asm.specialize;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.graph.Graph;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.startup.Startup;

/**
 * Finds the threads of a program and what is left of each for run time.
 *
 * <p>Each thread is followed under {@link Assumptions} about the others, and following it corrects
 * them. This repeats until they stand. They then cover every run on Power: a store reaches another
 * thread only once the loads that decide its address, its value and whether it runs have their
 * values, so no value can justify itself.
 */
public final class Specializer {
  /** A thread, with calls inlined and private memory in registers. */
  public record Specialized(ThreadPlan plan, Graph graph) {}

  /**
   * The threads, {@code main} first, and the memory that they start from.
   *
   * @param accessed where they may access it
   * @param written where they may write it
   */
  public record Result(
      List<Specialized> threads,
      AddressSpace space,
      Set<Location> accessed,
      Set<Location> written) {}

  private Specializer() {}

  /** Specializes a program. */
  public static Result run(Code code) {
    Assumptions assumptions = new Assumptions(code, Startup.run(code, Program.MAX_THREADS - 1));
    while (true) {
      List<Residue> threads = followAll(assumptions);
      OptionalInt conflict = assumptions.memory.conflict();
      if (conflict.isPresent()) {
        assumptions = new Assumptions(code, Startup.run(code, conflict.getAsInt()));
      } else if (!assumptions.takeChange()) {
        MixedSizes.reconcile(threads);
        return result(threads, assumptions.space);
      }
    }
  }

  private static List<Residue> followAll(Assumptions assumptions) {
    List<ThreadPlan> found =
        new ArrayList<>(assumptions.threads.stream().filter(assumptions::isEarly).toList());
    List<Residue> threads = new ArrayList<>();
    long reached = 0;
    for (int next = 0; next < found.size(); next++) {
      ThreadPlan thread = found.get(next);
      Residue residue = ThreadWalk.follow(assumptions, thread);
      threads.add(residue);
      found.addAll(residue.children);
      reached |= 1L << thread.number;
      long joined = residue.joinedAtEnd == -1 ? 0 : residue.joinedAtEnd;
      if (joined != thread.joinedAtEnd) {
        thread.joinedAtEnd = joined;
        assumptions.noteChange();
      }
    }
    if (reached != assumptions.reachedThreads) {
      assumptions.reachedThreads = reached;
      assumptions.noteChange();
    }
    return threads;
  }

  private static Result result(List<Residue> threads, AddressSpace space) {
    Set<Location> accessed = new LinkedHashSet<>();
    Set<Location> written = new LinkedHashSet<>();
    for (Residue thread : threads) {
      for (Residue.Step step : thread.steps) {
        accessed.addAll(step.locations());
        if (step.edge().command() instanceof Command.Write) {
          written.addAll(step.locations());
        }
      }
    }
    return new Result(
        threads.stream().map(it -> new Specialized(it.thread, it.graph())).toList(),
        space,
        accessed,
        written);
  }
}
