package org.powercheck.explicit;

import java.util.List;
import org.powercheck.program.Observable;

/** What a search of SC runs looks for, and so which values it must keep. */
sealed interface Goal {
  /** A violation of robustness. */
  record Violation() implements Goal {}

  /** An assertion that fails. */
  record Failure() implements Goal {}

  /** The values of some observables once every thread has ended. */
  record FinalStates(List<Observable> observables) implements Goal {}
}
