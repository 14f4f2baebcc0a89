package org.powercheck.fuzz;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.power.Computation;
import org.powercheck.power.Event;
import org.powercheck.power.Occurrence;
import org.powercheck.program.ThreadAutomaton;

/**
 * Decides a tiny program by offering the machine every event in every state. It has no rule of its
 * own and knows no normal form.
 *
 * <p>The program must be a loop-free litmus test. Its threads cannot block, so every computation
 * can be continued to the end of each thread, and only whole paths need be fetched.
 */
final class BruteForce {
  private final Subject subject;
  private final int mostStates;
  private long states;

  private BruteForce(Subject subject, int mostStates) {
    this.subject = subject;
    this.mostStates = mostStates;
  }

  static EngineResult check(Subject subject, int mostStates) {
    BruteForce search = new BruteForce(subject, mostStates);
    Finding finding = search.fetch(new ArrayList<>(), 0, 0, 0).orElse(new Finding.Proof());
    return new EngineResult(finding, Map.of("states", search.states));
  }

  /** Tries every way to fetch the rest of this thread, and all of the later threads. */
  private Optional<Finding> fetch(List<Event> fetches, int thread, int state, int index) {
    if (thread == subject.threads()) {
      return execute(List.copyOf(fetches));
    }
    ThreadAutomaton automaton = subject.program().threads().get(thread);
    if (automaton.outgoing(state).isEmpty()) {
      return fetch(fetches, thread + 1, 0, 0);
    }
    for (int id : automaton.outgoing(state)) {
      fetches.add(new Event.Fetch(new Occurrence(thread, index), id));
      Optional<Finding> finding =
          fetch(fetches, thread, automaton.instructions().get(id).to(), index + 1);
      if (finding.isPresent()) {
        return finding;
      }
      fetches.remove(fetches.size() - 1);
    }
    return Optional.empty();
  }

  private Optional<Finding> execute(List<Event> fetches) {
    Set<LongArrayList> seen = new HashSet<>();
    Deque<PartialRun> pending = new ArrayDeque<>();
    PartialRun start = new PartialRun(subject, fetches);
    if (start.settle()) {
      pending.push(start);
    }
    while (!pending.isEmpty()) {
      if (++states > mostStates) {
        return Optional.of(new Finding.Undecided(Limit.MEMORY, "over " + mostStates + " states"));
      }
      PartialRun run = pending.pop();
      if (run.isViolation()) {
        return Optional.of(new Finding.Violation(new Computation(List.of(run.events()))));
      }
      List<Event> before = List.copyOf(run.events());
      for (Event choice : run.choices()) {
        LongArrayList state = run.stateAfter(choice);
        if (!seen.contains(state) && run.take(choice)) {
          if (run.settle()) {
            seen.add(state);
            pending.push(run);
          }
          run = new PartialRun(subject, before);
        }
      }
    }
    return Optional.empty();
  }
}
