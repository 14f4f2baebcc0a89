package org.powercheck.explicit.sc;

import org.powercheck.program.Command;

/** What a thread may still do from one control state. The sets of cells are as in {@link Cells}. */
public final class RemainingAccesses {
  public static final int FULL_BARRIER = 1;
  public static final int EIEIO = 2;
  public static final int ATOMIC = 4;
  public static final int CONDITIONAL = 8;

  /** A {@code stwcx.} with no {@code lwarx} before it. */
  public static final int USES_RESERVATION = 16;

  /** An access with no {@code sync} before it. */
  static final int UNSYNCED_ACCESS = 32;

  static final int ASSERTION = 64;
  static final int UNSUPPORTED = 128;

  public long loads;
  public long stores;

  /** The cells whose next access may be a load, or a store. */
  public long nextLoads;

  public long nextStores;

  /** The same, with an access to another cell first. */
  public long laterLoads;

  public long laterStores;

  private int kinds;

  public boolean has(int kind) {
    return (kinds & kind) != 0;
  }

  public boolean mayAccess() {
    return (loads | stores) != 0;
  }

  /**
   * Adds the runs that execute a command and then go on as {@code rest} does.
   *
   * @param may the cells that the command may access
   * @param must the cell that it surely reads or writes, if one is known
   * @return whether anything was added
   */
  boolean add(Command command, long may, long must, RemainingAccesses rest) {
    long loaded = command instanceof Command.Load ? may : 0;
    long stored = command instanceof Command.Write ? may : 0;
    long size = size();
    laterLoads |= may == 0 ? rest.laterLoads : rest.nextLoads & ~must;
    laterStores |= may == 0 ? rest.laterStores : rest.nextStores & ~must;
    nextLoads |= loaded | (rest.nextLoads & ~must);
    nextStores |= stored | (rest.nextStores & ~must);
    loads |= loaded | rest.loads;
    stores |= stored | rest.stores;
    kinds |= kindsBefore(command, rest.kinds) | (may == 0 ? 0 : UNSYNCED_ACCESS);
    return size() > size;
  }

  private static int kindsBefore(Command command, int after) {
    return switch (command.kind()) {
      case LOAD ->
          ((Command.Load) command).reserve() ? (after & ~USES_RESERVATION) | ATOMIC : after;
      case STORE_CONDITIONAL -> after | ATOMIC | CONDITIONAL | USES_RESERVATION;
      case FENCE ->
          switch (((Command.Fence) command).barrier()) {
            case SYNC -> (after & ~UNSYNCED_ACCESS) | FULL_BARRIER;
            case LWSYNC -> after | FULL_BARRIER;
            case EIEIO -> after | EIEIO;
            case ISYNC -> after;
          };
      case ASSERT -> after | ASSERTION;
      case UNSUPPORTED -> after | UNSUPPORTED;
      case STORE, ASSIGN, ASSUME, SKIP -> after;
    };
  }

  private int size() {
    return Long.bitCount(loads)
        + Long.bitCount(stores)
        + Long.bitCount(nextLoads)
        + Long.bitCount(nextStores)
        + Long.bitCount(laterLoads)
        + Long.bitCount(laterStores)
        + Integer.bitCount(kinds);
  }
}
