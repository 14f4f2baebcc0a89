package org.powercheck.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.power.Witness;
import org.powercheck.program.Instruction;

/**
 * The outcome of checking one program.
 *
 * @param verdict about robustness; unknown, with no engines, if that was not asked for
 * @param crossChecked both engines ran to their end and are consistent
 * @param witness a replayed violation; present if the program is not robust, and in a disagreement
 *     in which one engine found one
 * @param basis what the verdict rests on, or why there is none, as a phrase
 * @param notices things to tell the user that do not affect the verdict
 * @param assertions what became of the assertions under SC
 * @param onPower the answers about assertions and liveness on Power, for those that were asked for;
 *     a program without assertions has one about them only if they were named
 * @param unreached the assertions that no SC run reaches, if the search of SC runs was complete
 */
public record CheckResult(
    Verdict verdict,
    boolean crossChecked,
    List<EngineReport> engines,
    Optional<Witness> witness,
    String basis,
    Assertions assertions,
    List<String> notices,
    Map<Property, PropertyResult> onPower,
    List<Instruction> unreached) {
  /** Makes a result that says nothing of Power beyond robustness. */
  public CheckResult(
      Verdict verdict,
      boolean crossChecked,
      List<EngineReport> engines,
      Optional<Witness> witness,
      String basis,
      Assertions assertions,
      List<String> notices) {
    this(verdict, crossChecked, engines, witness, basis, assertions, notices, Map.of(), List.of());
  }

  /** Returns the answer about assertions or liveness on Power, if there is one. */
  public Optional<PropertyResult> onPower(Property property) {
    return Optional.ofNullable(onPower.get(property));
  }

  /** Whether the program has assertions, and they are proved to hold on Power. */
  public boolean holdsOnPower() {
    return onPower(Property.ASSERTIONS)
        .map(result -> result.status() == Status.HOLD)
        .orElse(verdict == Verdict.ROBUST && assertions instanceof Assertions.Hold);
  }
}
