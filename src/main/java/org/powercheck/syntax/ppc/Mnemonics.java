package org.powercheck.syntax.ppc;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Spelling;
import org.powercheck.syntax.text.Token;

/** Every instruction that the reader knows, by name. */
public final class Mnemonics {
  private static final Map<String, Mnemonic> BY_NAME = table();

  private Mnemonics() {}

  private static Map<String, Mnemonic> table() {
    Map<String, Mnemonic> table = new HashMap<>(1024);
    Calculation.register(table, Arithmetic.values());
    Calculation.register(table, Logic.values());
    Calculation.register(table, Rotation.values());
    Calculation.register(table, Carrying.values());
    LoadStore.register(table);
    Branch.register(table);
    Trap.register(table);
    register(table, Comparison.values());
    register(table, ConditionLogic.values());
    register(table, SpecialMove.values());
    register(table, Hint.values());
    Barriers.register(table);
    return table;
  }

  private static <M extends Enum<M> & Mnemonic> void register(
      Map<String, Mnemonic> table, M[] family) {
    for (M mnemonic : family) {
      table.put(mnemonic.name().toLowerCase(Locale.ROOT), mnemonic);
    }
  }

  /** Returns every known name, in lower case. */
  public static Set<String> names() {
    return BY_NAME.keySet();
  }

  /** Refuses a name that is no instruction, or one that the model does not cover. */
  public static void check(Source source, Token name) throws SyntaxException {
    requireKnown(source, name);
  }

  /** Returns the meaning of a name, in any case. A branch's hint, + or -, means nothing. */
  static Mnemonic requireKnown(Source source, Token name) throws SyntaxException {
    String text = name.lower();
    boolean hinted = text.startsWith("b") && (text.endsWith("+") || text.endsWith("-"));
    Mnemonic mnemonic = BY_NAME.get(hinted ? text.substring(0, text.length() - 1) : text);
    if (mnemonic != null) {
      return mnemonic;
    }
    if (text.startsWith(".")) {
      throw source.error(name, name.quoted() + " is a directive to the assembler; leave it out");
    }
    String kind = uncoveredKind(text);
    throw source.error(
        name,
        kind.isEmpty()
            ? "unknown instruction " + name.quoted() + Spelling.nearest(text, names())
            : name.quoted() + " is " + kind + ", which the Power model does not cover");
  }

  private static String uncoveredKind(String name) {
    return switch (name) {
      case "blrl" -> "a branch to a computed address";
      case "lq", "stq", "lqarx", "stqcx." -> "a 16-byte access";
      case "lfs", "lfd", "stfs", "stfd", "lvx", "stvx" -> "a floating-point or vector access";
      case "sc", "scv" -> "a system call";
      case "dcbz", "icbi", "tlbie" -> "cache or page-table management";
      case "tlbsync", "slbsync" -> "a barrier for address translation";
      case "msgsync" -> "a barrier for interrupts between processors";
      case "stsync", "stncisync" -> "POWER10's barrier for stores alone";
      case "stcisync" -> "a barrier for stores to devices";
      case "lwat", "ldat", "stwat", "stdat" -> "an atomic operation done in memory";
      default -> "";
    };
  }
}
