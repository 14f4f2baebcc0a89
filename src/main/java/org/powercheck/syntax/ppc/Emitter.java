package org.powercheck.syntax.ppc;

import java.util.Optional;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Token;

/** Receives what an instruction does: commands in order, and last of all a branch or a trap. */
public interface Emitter {
  /**
   * Returns the register of a name: {@code r0} to {@code r31}, {@code lr}, {@code ctr}, or one that
   * the translation makes up, such as {@code cr0}, {@code ca} and {@code tmp}.
   */
  Expr.Reg register(String name);

  /** Adds a command after those emitted so far. */
  void emit(Command command);

  /**
   * Branches, or goes on to the next instruction where a condition is 0.
   *
   * @param label the operand that names the target, if the kind has one
   */
  void branch(BranchKind kind, Optional<Token> label, Optional<Expr> condition)
      throws SyntaxException;

  /** Traps where the condition is not 0. It is the constant 1 for {@code trap}. */
  void trap(Token mnemonic, Expr condition) throws SyntaxException;
}
