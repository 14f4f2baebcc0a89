package org.powercheck.syntax.ppc;

import java.util.Map;
import java.util.Optional;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.SyntaxException;

/**
 * The spellings of Power's barriers. Each is read as the barrier that it is for loads and stores of
 * ordinary memory, and never as a stronger one.
 */
public final class Barriers {
  private static final Map<String, Barrier> BY_NAME =
      Map.ofEntries(
          Map.entry("sync", Barrier.SYNC),
          Map.entry("hwsync", Barrier.SYNC),
          Map.entry("msync", Barrier.SYNC),
          Map.entry("ptesync", Barrier.SYNC),
          Map.entry("phwsync", Barrier.SYNC),
          Map.entry("dcs", Barrier.SYNC),
          Map.entry("lwsync", Barrier.LWSYNC),
          Map.entry("plwsync", Barrier.LWSYNC),
          Map.entry("eieio", Barrier.EIEIO),
          Map.entry("mbar", Barrier.EIEIO), // a server runs the same opcode as eieio
          Map.entry("isync", Barrier.ISYNC),
          Map.entry("ics", Barrier.ISYNC));

  private Barriers() {}

  /** Returns the barrier that a name in lower case stands for when it has no operands. */
  public static Optional<Barrier> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  static void register(Map<String, Mnemonic> table) {
    BY_NAME.forEach((name, barrier) -> table.put(name, (in, out) -> out.fence(barrier)));
    table.put("sync", (in, out) -> out.fence(sync(in)));
    table.put("mbar", (in, out) -> out.fence(mbar(in)));
  }

  /** Reads {@code sync L,SC}, or the embedded {@code sync L,E}. */
  private static Barrier sync(Operands in) throws SyntaxException {
    Barrier barrier =
        switch (in.remaining() > 0 ? in.below(8) : 0) {
          case 0, 2, 4 -> Barrier.SYNC;
          case 1, 5 -> Barrier.LWSYNC;
          default -> throw in.invalid("0, 1, 2, 4 or 5");
        };
    if (in.remaining() > 0 && in.below(16) != 0) {
      throw in.refuse(
          "with a second operand other than 0, 'sync' orders only some kinds of access, and the"
              + " Power model has no such barrier");
    }
    return barrier;
  }

  private static Barrier mbar(Operands in) throws SyntaxException {
    if (in.remaining() > 0 && in.below(32) != 0) {
      throw in.refuse(
          "with an operand other than 0, each processor decides what 'mbar' orders, so the Power"
              + " model cannot; write the barrier that your processor's manual names");
    }
    return Barrier.EIEIO;
  }
}
