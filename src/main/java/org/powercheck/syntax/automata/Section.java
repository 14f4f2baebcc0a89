package org.powercheck.syntax.automata;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;

/** What can run between one {@code lock} and an {@code unlock}: accesses to one address. */
final class Section {
  /** How far a path through a section has come. */
  enum Phase {
    UNTOUCHED,
    READ,
    WRITTEN;

    Phase after(Command command) {
      if (command instanceof Command.Store) {
        return WRITTEN;
      }
      return command instanceof Command.Load && this == UNTOUCHED ? READ : this;
    }
  }

  private record Point(String state, Phase phase, boolean addressChanged) {}

  private final Source source;
  private final Transition lock;
  private @Nullable Transition firstAccess;
  private boolean repeats;
  private boolean changesAddress;
  private int size;

  /**
   * Explores the section that a {@code lock} opens.
   *
   * @throws SyntaxException if it is not a read-modify-write of one address
   */
  Section(Source source, ThreadText thread, Transition lock) throws SyntaxException {
    this.source = source;
    this.lock = lock;
    Point start = new Point(lock.to().text(), Phase.UNTOUCHED, false);
    Set<Point> seen = new HashSet<>(Set.of(start));
    Deque<Point> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Point point = pending.remove();
      for (Transition transition : thread.leaving(point.state())) {
        if (!transition.unlocks()) {
          Point next = step(point, transition);
          if (seen.add(next)) {
            pending.add(next);
          }
        }
      }
    }
  }

  private Point step(Point point, Transition transition) throws SyntaxException {
    Command command = transition.command();
    size++;
    if (transition.locks()) {
      throw refuse(transition, "reaches this 'lock' before any 'unlock'");
    }
    if (command instanceof Command.Access access) {
      Transition first = firstAccess == null ? transition : firstAccess;
      firstAccess = first;
      if (point.addressChanged() || !access.address().equals(address().orElseThrow())) {
        String line = "line " + source.line(first.verb().start());
        throw refuse(transition, "may access another address here than on " + line);
      }
      repeats |= point.phase().after(command) == point.phase();
    }
    Phase phase = point.phase().after(command);
    boolean changed =
        phase != Phase.UNTOUCHED
            && command.writes().isPresent()
            && address().orElseThrow().registers().get(command.writes().getAsInt());
    changesAddress |= changed;
    return new Point(transition.to().text(), phase, changed || point.addressChanged());
  }

  private SyntaxException refuse(Transition transition, String reason) {
    return source.error(
        transition.verb(),
        "the section locked on line "
            + source.line(lock.verb().start())
            + " "
            + reason
            + "; Power has no global lock, so the model covers only a read-modify-write of one"
            + " address");
  }

  /** Returns the number of steps that were explored. */
  int size() {
    return size;
  }

  /** Returns the address of every access; empty if there is none. */
  Optional<Expr> address() {
    return firstAccess == null
        ? Optional.empty()
        : Optional.of(((Command.Access) firstAccess.command()).address());
  }

  /** Whether some path reads after an access, or writes after a write. */
  boolean repeats() {
    return repeats;
  }

  /** Whether a register of the address may be set after the last access. */
  boolean changesAddress() {
    return changesAddress;
  }
}
