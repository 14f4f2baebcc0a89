package org.powercheck.syntax.ppc;

import java.util.Optional;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.SyntaxException;

/** The barriers, and the hints and remarks that neither order nor compute anything. */
enum Ordering implements Mnemonic {
  SYNC,
  HWSYNC,
  LWSYNC,
  ISYNC,
  EIEIO,
  NOP,
  YIELD,
  COM,
  DCBT,
  DCBTST,
  DCBF,
  DCBST;

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    Optional<Barrier> barrier = barrier(in);
    if (barrier.isPresent()) {
      out.fence(barrier.get());
    }
  }

  /** Takes the operands, and returns the barrier that the instruction is. */
  Optional<Barrier> barrier(Operands in) throws SyntaxException {
    return switch (this) {
      case SYNC ->
          Optional.of(in.remaining() > 0 && in.below(2) == 1 ? Barrier.LWSYNC : Barrier.SYNC);
      case HWSYNC -> Optional.of(Barrier.SYNC);
      case LWSYNC -> Optional.of(Barrier.LWSYNC);
      case ISYNC -> Optional.of(Barrier.ISYNC);
      case EIEIO -> Optional.of(Barrier.EIEIO);
      case NOP, YIELD -> Optional.empty();
      case COM -> {
        in.token("a remark in quotes");
        yield Optional.empty();
      }
      case DCBT, DCBTST, DCBF, DCBST -> {
        in.registerOrZero();
        in.register();
        in.skipOptional(32);
        yield Optional.empty();
      }
    };
  }
}
