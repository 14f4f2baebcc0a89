package org.powercheck.syntax.ppc;

/** Where a branch goes. Setting the link register for a call is the {@link Emitter}'s job. */
public enum BranchKind {
  /** To a label, as {@code b} and {@code beq} do. */
  JUMP,
  /** To a label, as {@code bl} does. */
  CALL,
  /** To the address in the link register, as {@code blr} does. */
  RETURN,
  /** To the address in the count register, as {@code bctr} does. */
  COMPUTED_JUMP,
  /** To the address in the count register, as {@code bctrl} does. */
  COMPUTED_CALL
}
