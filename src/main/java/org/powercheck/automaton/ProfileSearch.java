package org.powercheck.automaton;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.power.Computation;
import org.powercheck.power.Model;
import org.powercheck.program.Program;

/** Searches one program's cycle profiles, with growing domains and numbers of heads. */
final class ProfileSearch {
  private static final int PROFILE_BYTES = 200;

  private final Program program;
  private final Model model;
  private final Query.Reporter reporter;
  private long states;
  private long profilesDone;
  private int headsInUse = 1;

  ProfileSearch(Query query) {
    program = query.program();
    model = query.model();
    reporter = query.reporter();
  }

  EngineResult run(Allowance allowance) {
    Finding finding;
    try {
      finding = decide(allowance);
    } catch (Allowance.Spent spent) {
      finding = new Finding.Undecided(spent.limit(), describe(spent.limit()));
    }
    return new EngineResult(finding, Map.of("states", states));
  }

  private String describe(Limit limit) {
    String cause =
        switch (limit) {
          case MEMORY -> "reached the memory limit";
          case CANCELLED -> "was cancelled";
          default -> "reached the time limit";
        };
    return cause
        + " after "
        + states
        + " states; at degree "
        + headsInUse
        + ", "
        + profilesDone
        + " cycle profiles were finished";
  }

  /**
   * A violation within part of the domain, or with fewer heads, is a violation and is found much
   * sooner. Only the whole domain with all heads gives a proof.
   */
  private Finding decide(Allowance allowance) throws Allowance.Spent {
    for (long effort = 1; ; effort *= 2) {
      FiniteProgram finite = FiniteProgram.of(program, effort, allowance);
      Allowance rest = new Allowance(allowance.budget(), allowance.bytes() - finite.bytes());
      for (int heads : List.of(1, 2, program.threads().size() + 3)) {
        Optional<Computation> violation = searchProfiles(finite, heads, rest);
        if (violation.isPresent()) {
          return new Finding.Violation(violation.get());
        }
      }
      if (finite.complete()) {
        return new Finding.Proof();
      }
    }
  }

  /**
   * Searches the profiles, shortest first. None has a single thread: the order of commits and
   * FIN-LD-ST leave no hop against program order.
   */
  private Optional<Computation> searchProfiles(FiniteProgram finite, int heads, Allowance allowance)
      throws Allowance.Spent {
    int threads = program.threads().size();
    Transitions.Setting setting = new Transitions.Setting(finite.domain(), model, heads);
    profilesDone = 0;
    headsInUse = heads;
    Deque<Profile> profiles = new ArrayDeque<>();
    for (int thread = 0; thread < threads; thread++) {
      profiles.addAll(new Profile(List.of(thread)).extensions(finite.threads()));
    }
    while (!profiles.isEmpty()) {
      allowance.check((long) profiles.size() * PROFILE_BYTES);
      Profile profile = profiles.remove();
      Emptiness emptiness = new Emptiness(setting, allowance);
      try {
        Optional<Move> run = emptiness.search(initial(finite, profile, heads));
        if (run.isPresent()) {
          return Optional.of(Output.of(run.get(), setting));
        }
      } finally {
        states += emptiness.states();
      }
      profilesDone++;
      reporter.reached(states, 0);
      profiles.addAll(profile.extensions(finite.threads()));
    }
    return Optional.empty();
  }

  private State initial(FiniteProgram finite, Profile profile, int heads) {
    ThreadState[] threads = new ThreadState[program.threads().size()];
    AddressState[] memory = new AddressState[finite.domain().locations().size()];
    Arrays.setAll(
        threads,
        t ->
            new ThreadState(
                finite.threads().get(t),
                program.threads().get(t).registers().size(),
                memory.length));
    Arrays.setAll(
        memory, a -> new AddressState(threads.length, heads, finite.domain().contentsAt(a).get(0)));
    return new State(threads, memory, new Marks(profile, threads.length), null);
  }
}
