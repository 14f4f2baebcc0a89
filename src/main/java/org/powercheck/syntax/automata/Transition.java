package org.powercheck.syntax.automata;

import org.powercheck.program.Command;
import org.powercheck.syntax.text.Token;

/**
 * One {@code transition FROM TO COMMAND}, as written.
 *
 * @param verb the first word of the command
 * @param command what it does; for {@code lock} and {@code unlock}, the {@code sync} that they are
 * @param end the offset after the command
 */
record Transition(Token keyword, Token from, Token to, Token verb, Command command, int end) {
  boolean locks() {
    return verb.isInAnyCase("lock");
  }

  boolean unlocks() {
    return verb.isInAnyCase("unlock");
  }
}
