package org.powercheck.fuzz;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.powercheck.check.Property;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.oracle.Oracles;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.ThreadAutomaton;

/** Explicit engines that misread one instruction, and so call some violating programs robust. */
public enum PlantedFault {
  LWSYNC_AS_SYNC(misread(Barrier.LWSYNC, Barrier.SYNC)),
  EIEIO_AS_LWSYNC(misread(Barrier.EIEIO, Barrier.LWSYNC)),
  ISYNC_AS_LWSYNC(misread(Barrier.ISYNC, Barrier.LWSYNC)),
  PAPER_AS_POWER(subject -> new Subject(subject.program(), Model.POWER, subject.goal()));

  private final UnaryOperator<Subject> misreading;

  PlantedFault(UnaryOperator<Subject> misreading) {
    this.misreading = misreading;
  }

  private static UnaryOperator<Subject> misread(Barrier written, Barrier read) {
    return rewrite(c -> c.equals(new Command.Fence(written)) ? new Command.Fence(read) : c);
  }

  private static UnaryOperator<Subject> rewrite(UnaryOperator<Command> change) {
    UnaryOperator<Instruction> each =
        i -> new Instruction(i.from(), i.to(), change.apply(i.command()), i.source());
    UnaryOperator<ThreadAutomaton> thread =
        t -> t.withInstructions(t.instructions().stream().map(each).toList());
    return subject ->
        new Subject(
            subject
                .program()
                .withThreads(subject.program().threads().stream().map(thread).toList()),
            subject.model(),
            subject.goal());
  }

  /**
   * Returns the faulty engine. Its violations are those of the sound engine, so that replay does
   * not give it away: only a wrong "robust" does.
   */
  Oracle engine() {
    Oracle sound = Oracles.guide();
    return new Oracle(
        "faulty",
        100,
        (subject, known) -> {
          Subject misread = misreading.apply(subject);
          return AnswerKind.of(sound.ask(misread, known).orElseThrow()) == AnswerKind.HOLDS
              ? sound.check().apply(misread, Optional.empty())
              : sound.check().apply(subject, known);
        });
  }

  /** Returns a fuzzer that the faulty engine guides, and that has the sound one to compare. */
  public Fuzzer fuzzer(long seed, int count) {
    return new Fuzzer(
        seed, 0, count, Set.of(Property.ROBUSTNESS), oracles -> List.of(engine(), Oracles.guide()));
  }
}
