package org.powercheck.check;

import java.util.List;
import java.util.Optional;
import org.powercheck.power.Witness;

/**
 * The outcome of checking one program.
 *
 * @param crossChecked both engines ran to their end and are consistent
 * @param witness a replayed violation; present if the program is not robust, and in a disagreement
 *     in which one engine found one
 * @param basis what the verdict rests on, or why there is none, as a phrase
 * @param notices things to tell the user that do not affect the verdict
 */
public record CheckResult(
    Verdict verdict,
    boolean crossChecked,
    List<EngineReport> engines,
    Optional<Witness> witness,
    String basis,
    Assertions assertions,
    List<String> notices) {
  /** Whether the program is robust and its assertions hold under SC, and so on Power. */
  public boolean holdsOnPower() {
    return verdict == Verdict.ROBUST && assertions instanceof Assertions.Hold;
  }
}
