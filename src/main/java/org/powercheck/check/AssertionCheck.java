package org.powercheck.check;

import java.util.List;
import java.util.Set;
import org.powercheck.engine.Budget;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.ScSearch;
import org.powercheck.explicit.ScSearch.Safety;
import org.powercheck.power.Machine;
import org.powercheck.power.Model;
import org.powercheck.power.Node;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.program.Command;
import org.powercheck.program.Program;

/** Checks a program's assertions under SC, and replays a run in which one fails. */
final class AssertionCheck {
  private AssertionCheck() {}

  static Assertions of(Program program, Set<Reduction> reductions, long memory, Budget budget) {
    if (!program.hasAssertions()) {
      return new Assertions.None();
    }
    Safety safety = ScSearch.assertions(program, reductions, memory, budget);
    if (safety instanceof Safety.Unsafe unsafe) {
      return replay(program, unsafe);
    }
    return safety instanceof Safety.Undecided undecided
        ? new Assertions.Unknown(undecided.message())
        : new Assertions.Hold();
  }

  private static Assertions replay(Program program, Safety.Unsafe unsafe) {
    Trace trace;
    try {
      trace = Machine.run(program, Model.POWER, unsafe.computation());
    } catch (ReplayException broken) {
      throw new IllegalStateException("a failing run fails replay: " + broken.getMessage(), broken);
    }
    List<Node> run = unsafe.order().stream().map(trace::node).toList();
    Node last = run.get(run.size() - 1);
    long[] registers = trace.finalRegisters(program, last.id().thread());
    if (trace.cycle().isEmpty()
        && last.instruction().command() instanceof Command.Assert claim
        && claim.condition().evaluate(register -> registers[register]) == 0) {
      return new Assertions.Fail(claim.message(), run);
    }
    throw new IllegalStateException("a failing run is not an SC run that fails when replayed");
  }
}
