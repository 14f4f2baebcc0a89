package org.powercheck.power;

import java.util.List;
import java.util.Optional;
import org.powercheck.program.Command;
import org.powercheck.program.Program;

/**
 * Proof that a program fails or hangs on Power: a computation that the machine has run, with the
 * failure that it saw there. Replay is the only way to get one.
 */
public final class Counterexample implements Evidence {
  private final Program program;
  private final Model model;
  private final Computation computation;
  private final Trace trace;
  private final Failure failure;

  private Counterexample(Program program, Model model, Computation computation, boolean hang)
      throws ReplayException {
    this.program = program;
    this.model = model;
    this.computation = computation;
    trace = Machine.run(program, model, computation);
    failure = hang ? HangRule.check(program, trace) : assertionOrCondition();
  }

  /**
   * Replays a computation in which an assertion fails, or that ends in a state that {@link
   * org.powercheck.program.Question#isRefutedBy refutes} the program's question.
   *
   * @throws ReplayException if Power cannot run it, or nothing fails in it
   */
  public static Counterexample replayFailure(Program program, Model model, Computation computation)
      throws ReplayException {
    return new Counterexample(program, model, computation, false);
  }

  /**
   * Replays a computation after which a thread waits for ever.
   *
   * @throws ReplayException if Power cannot run it, or it does not end in a hang
   */
  public static Counterexample replayHang(Program program, Model model, Computation computation)
      throws ReplayException {
    return new Counterexample(program, model, computation, true);
  }

  private Failure assertionOrCondition() throws ReplayException {
    for (int thread = 0; thread < program.threads().size(); thread++) {
      Optional<Failure> failed = failedAssertion(thread);
      if (failed.isPresent()) {
        return failed.get();
      }
    }
    if (trace.hasEnded(program)
        && program.question().isRefutedBy(observable -> trace.finalValue(program, observable))) {
      return new Failure.Condition();
    }
    throw new ReplayException(Rule.FAILURE, "no assertion and no final condition fails");
  }

  private Optional<Failure> failedAssertion(int thread) {
    List<Node> path = trace.threads().get(thread);
    long[] registers = trace.registersBefore(program, new Occurrence(thread, 0));
    for (Node node : path) {
      if (node.instruction().command() instanceof Command.Assert claim
          && claim.condition().evaluate(register -> registers[register]) == 0) {
        return Optional.of(new Failure.Assertion(node, claim.message()));
      }
      Trace.execute(node, registers);
    }
    return Optional.empty();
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

  /** Returns the trace. It has no {@link Trace#cycle() cycle} if SC can fail in the same way. */
  @Override
  public Trace trace() {
    return trace;
  }

  public Failure failure() {
    return failure;
  }
}
