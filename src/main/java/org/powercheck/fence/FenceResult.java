package org.powercheck.fence;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.engine.Limit;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Witness;
import org.powercheck.syntax.FencePlace;

/** The outcome of repairing one program. */
public sealed interface FenceResult {
  /** Returns what the result rests on, or why there is no repair, as a phrase. */
  String basis();

  /**
   * A text that was read back and proved to have every chosen property, with no bound on loops.
   *
   * @param notices things to tell the user that do not affect the repair
   * @param limits if the repair is not optimal, the limits that ended the search for a cheaper one
   */
  record Repaired(
      String text,
      List<Fence> fences,
      List<FencePlace> dropped,
      long lowerBound,
      String basis,
      List<String> notices,
      Set<Limit> limits)
      implements FenceResult, FencedText {
    /** Copies the collections. */
    public Repaired {
      fences = List.copyOf(fences);
      dropped = List.copyOf(dropped);
      notices = List.copyOf(notices);
      limits = Set.copyOf(limits);
    }

    /** Makes a repair that names no limit. */
    public Repaired(
        String text,
        List<Fence> fences,
        List<FencePlace> dropped,
        long lowerBound,
        String basis,
        List<String> notices) {
      this(text, fences, dropped, lowerBound, basis, notices, Set.of());
    }

    @Override
    public long cost() {
      return FencedText.super.cost();
    }

    /** Whether it is proved that no cheaper choice of fences has the properties. */
    public boolean optimal() {
      return cost() == lowerBound;
    }
  }

  /**
   * No choice of fences makes the program robust, because its text has no place for one.
   *
   * @param witness a violation that remains with the strongest fence at every place
   */
  record Impossible(Witness witness, String basis) implements FenceResult {}

  /**
   * No choice of fences stops an assertion from failing, or a thread from hanging. Only a repair
   * for assertions or liveness can end so.
   *
   * @param counterexample a run, with the input's line numbers, whose trace no fence forbids; the
   *     trace has no cycle if the program goes wrong under SC too
   */
  record StillFails(Counterexample counterexample, String basis) implements FenceResult {}

  /**
   * There is no proved repair to give, because a limit was reached or the repair was cancelled.
   *
   * @param limits the limits that were reached
   * @param candidate the best choice of fences in which nothing was found to go wrong
   */
  record Undecided(String basis, Set<Limit> limits, Optional<Candidate> candidate)
      implements FenceResult {
    /** Copies the limits. */
    public Undecided {
      limits = Set.copyOf(limits);
    }

    /** Makes a result that names no limit and has no candidate. */
    public Undecided(String basis) {
      this(basis, Set.of(), Optional.empty());
    }
  }

  /**
   * A text that is <em>not</em> proved, and may be wrong.
   *
   * @param bound nothing goes wrong in runs in which no instruction runs more often than this; 0 if
   *     not even that is known
   */
  record Candidate(
      String text, List<Fence> fences, List<FencePlace> dropped, long lowerBound, int bound)
      implements FencedText {
    /** Copies the lists. */
    public Candidate {
      fences = List.copyOf(fences);
      dropped = List.copyOf(dropped);
    }
  }
}
