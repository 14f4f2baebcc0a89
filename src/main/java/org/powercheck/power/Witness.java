package org.powercheck.power;

import java.util.List;
import org.powercheck.program.Program;

/**
 * Proof that a program is not robust: a computation that the machine has run, with a cycle in its
 * trace. {@link #replay} is the only way to get one.
 */
public final class Witness implements Evidence {
  private final Program program;
  private final Model model;
  private final Computation computation;
  private final Trace trace;
  private final List<Edge> cycle;

  private Witness(Program program, Model model, Computation computation) throws ReplayException {
    this.program = program;
    this.model = model;
    this.computation = computation;
    trace = Machine.run(program, model, computation);
    cycle =
        trace
            .cycle()
            .orElseThrow(
                () -> new ReplayException(Rule.HB_CYCLE, "the trace is acyclic, so SC has it too"));
  }

  /**
   * Replays a computation.
   *
   * @throws ReplayException if Power cannot run it, or if SC has the same trace
   */
  public static Witness replay(Program program, Model model, Computation computation)
      throws ReplayException {
    return new Witness(program, model, computation);
  }

  @Override
  public Program program() {
    return program;
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Computation computation() {
    return computation;
  }

  @Override
  public Trace trace() {
    return trace;
  }

  /** Returns a cycle of happens-before that enters and leaves each of its threads once. */
  public List<Edge> cycle() {
    return cycle;
  }
}
