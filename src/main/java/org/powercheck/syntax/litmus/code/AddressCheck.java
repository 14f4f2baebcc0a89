package org.powercheck.syntax.litmus.code;

import java.util.BitSet;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.program.analysis.ConstantPropagation;
import org.powercheck.program.analysis.Footprint;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;

/**
 * Refuses accesses whose addresses are constant and wrong: those that are not aligned, overlap
 * without being equal, or go through a register that was never given an address.
 */
public final class AddressCheck {
  private final Source source;
  private final Program program;
  private final Footprint footprint;
  private final Set<Long> addresses = new HashSet<>();

  private AddressCheck(Source source, Program program) {
    this.source = source;
    this.program = program;
    footprint = new Footprint(program.memory());
  }

  /** Returns the memory in which a computed address must be a variable's, or one of these. */
  public static Memory run(Source source, Program program) throws SyntaxException {
    AddressCheck check = new AddressCheck(source, program);
    for (ThreadAutomaton thread : program.threads()) {
      ConstantPropagation constants = new ConstantPropagation(thread);
      for (Instruction instruction : thread.instructions()) {
        source.checkStop();
        if (instruction.command() instanceof Command.Access access) {
          OptionalLong address = constants.valueAt(instruction.from(), access.address());
          if (address.isPresent()) {
            check.requireBase(thread, constants, instruction, access.address());
            check.add(new Location(address.getAsLong(), access.width()), instruction.source());
          }
        }
      }
    }
    return program.memory().closed(check.addresses);
  }

  /** A base that is 0, or below it as a stack pointer that started at 0 is, was never set. */
  private void requireBase(
      ThreadAutomaton thread, ConstantPropagation constants, Instruction instruction, Expr address)
      throws SyntaxException {
    BitSet registers = address.registers();
    for (int index = registers.nextSetBit(0); index >= 0; index = registers.nextSetBit(index + 1)) {
      if (constants.valueAt(instruction.from(), new Expr.Reg(index)).orElse(0) > 0) {
        return;
      }
    }
    if (!registers.isEmpty()) {
      String name = thread.registers().get(registers.length() - 1).name();
      throw source.error(
          instruction.source(),
          name
              + " holds no address here; give it one in the initial state, as in '"
              + thread.name()
              + ":"
              + name
              + "=x'");
    }
  }

  private void add(Location location, SourceSpan span) throws SyntaxException {
    long address = location.address();
    int size = location.width().span();
    if (address % size != 0) {
      throw source.error(
          span,
          "this "
              + size
              + "-byte access to "
              + program.memory().nameOf(address)
              + " is not aligned; the Power model covers only aligned accesses, which are atomic");
    }
    addresses.add(address);
    try {
      footprint.add(location, span);
    } catch (UnsupportedProgramException refusal) {
      throw source.error(span, String.valueOf(refusal.getMessage()));
    }
  }
}
