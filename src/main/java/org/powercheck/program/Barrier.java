package org.powercheck.program;

import java.util.Locale;

/** Power's barriers. */
public enum Barrier {
  SYNC,
  LWSYNC,
  ISYNC,
  EIEIO;

  /** Returns the instruction's name in assembly. */
  public String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the barrier travels to other threads, as a store does. */
  public boolean propagates() {
    return this != ISYNC;
  }
}
