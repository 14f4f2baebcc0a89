package org.powercheck.fuzz.reference;

import com.carrotsearch.hppc.LongArrayList;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Computation;
import org.powercheck.power.Event;
import org.powercheck.power.Occurrence;
import org.powercheck.program.ThreadAutomaton;

/**
 * Decides a tiny program by offering the machine every event in every state. It has no rule of its
 * own and knows no normal form.
 *
 * <p>The program must be a litmus test, and for robustness one without loops. Its threads cannot
 * block, so every computation can be continued to the end of each thread or to the bound, and only
 * whole paths need be fetched.
 */
public final class BruteForce {
  /** The most times that an instruction runs in a search for a failure or a hang. */
  private static final int BOUND = 2;

  private static final int MOST_COMBINATIONS = 5000;

  private final Subject subject;
  private final int mostStates;
  private long states;

  private BruteForce(Subject subject, int mostStates) {
    this.subject = subject;
    this.mostStates = mostStates;
  }

  /** Searches until it has an answer, or has seen too many states of the machine. */
  public static EngineResult check(Subject subject, int mostStates) {
    BruteForce search = new BruteForce(subject, mostStates);
    Finding finding =
        subject.goal() == Goal.CYCLE
            ? search.fetch(new ArrayList<>(), 0, 0, 0).orElse(new Finding.Proof())
            : search.guess();
    return new EngineResult(finding, Map.of("states", search.states));
  }

  /** Tries the paths and values that would be a failure or a hang. */
  private Finding guess() {
    List<List<GuessedPath>> paths = PathGuesser.pathsOf(subject.program(), BOUND).orElse(null);
    if (paths == null
        || paths.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST_COMBINATIONS) {
      return new Finding.Undecided(Limit.SIZE, "too many paths");
    }
    for (List<GuessedPath> combination : Lists.cartesianProduct(paths)) {
      Suspects suspects = new Suspects(subject.program(), List.copyOf(combination));
      if (suspects.mayShow(subject.goal())) {
        Optional<Finding> finding = execute(suspects.fetches(), suspects::fits);
        if (finding.isPresent()) {
          return finding.get();
        }
      }
    }
    // A hang that stops in mid-round may need one more round to stop at the head of its loop.
    int covered = subject.goal() == Goal.HANG ? BOUND - 1 : BOUND;
    return paths.stream().flatMap(List::stream).anyMatch(path -> path.end() == GuessedPath.End.CUT)
        ? new Finding.Undecided(Limit.BOUND, covered, "none up to bound " + covered)
        : new Finding.Proof();
  }

  /** Tries every way to fetch the rest of this thread, and all of the later threads. */
  private Optional<Finding> fetch(List<Event> fetches, int thread, int state, int index) {
    if (thread == subject.threads()) {
      return execute(List.copyOf(fetches), event -> true);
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

  private Optional<Finding> execute(List<Event> fetches, Predicate<Event> allowed) {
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
      if (run.finalTrace()
          .filter(trace -> subject.goal() != Goal.CYCLE || trace.cycle().isPresent())
          .isPresent()) {
        Finding found = new Finding.Violation(new Computation(List.of(run.events())));
        EngineResult result = new EngineResult(found, Map.of());
        if (Answer.replayed("", subject.query(), result).evidence().isPresent()) {
          return Optional.of(found);
        }
      }
      List<Event> before = List.copyOf(run.events());
      for (Event choice : run.choices().stream().filter(allowed).toList()) {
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
