package org.powercheck.explicit.search;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Question;

/** A search of SC runs for a short one in which an assertion or the final condition fails. */
public final class FailureSearch extends ScSearch {
  /** Makes the search. */
  public FailureSearch(Setup setup) {
    super(
        setup,
        setup.system(interestIn(setup.query().program().question())),
        system -> subsets(setup, system),
        true);
  }

  /** No thread can tell whether a read-only thread runs, so one of them at a time is enough. */
  private static List<Long> subsets(Setup setup, ScSystem system) {
    return setup.uses(Reduction.READERS) && !setup.query().program().question().isClaim()
        ? ThreadSubsets.withReaders(system.code, 1)
        : ThreadSubsets.everyone();
  }

  private static Interest interestIn(Question question) {
    return question.isClaim()
        ? new Interest(true, true, question.observed(), false)
        : Interest.ASSERTIONS;
  }

  @Override
  void examine(int state, int[] vector) {
    for (int thread = 0; thread < system.threads; thread++) {
      Op assertion = system.local(vector, thread).failing;
      if (assertion != null) {
        reportRun(new RunBuilder(symmetry, space, state).endWith(thread, assertion));
        return;
      }
    }
    Question question = setup.query().program().question();
    if (question.isClaim()
        && system.hasEnded(vector)
        && question.isRefutedBy(observable -> system.observe(vector, observable))) {
      reportRun(new RunBuilder(symmetry, space, state).endEveryThread());
    }
  }

  /** Returns, after a complete search, the assertions of which no run reaches any copy. */
  public List<Instruction> unreached() {
    Map<List<Object>, Instruction> missed = new LinkedHashMap<>();
    Set<List<Object>> reached = new HashSet<>();
    for (int thread = 0; thread < system.threads; thread++) {
      for (Op op : system.code.get(thread).ops()) {
        if (op.command() instanceof Command.Assert claim && !claim.implicit()) {
          List<Object> written = List.of(op.instruction().source(), claim.message());
          missed.putIfAbsent(written, op.instruction());
          if (system.hasPassed(thread, op)) {
            reached.add(written);
          }
        }
      }
    }
    missed.keySet().removeAll(reached);
    return List.copyOf(missed.values());
  }
}
