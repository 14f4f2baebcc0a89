package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Verdict;
import org.powercheck.fence.FenceOptions;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.Fencer;
import org.powercheck.power.Edge;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.program.Register;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.Width;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Uses powercheck as a library, through its public packages alone. */
class LockTest {
  private static final String LOCK =
      """
      shared bool locked, busy;

      thread worker(me in 0..1) {
        while (true) {
          while (xchg(locked, true, acquire)) {}
          assert(!busy, "mutual exclusion");
          busy = true;
          busy = false;
          store(locked, false, release);
        }
      }
      """;

  @Test
  void theLockIsRobust() throws SyntaxException {
    try (Checker checker = new Checker()) {
      CheckOptions options = CheckOptions.defaults().withTimeout(Duration.ofMinutes(5));
      CheckResult result = checker.check(Programs.parse("lock", LOCK), options);
      assertEquals(Verdict.ROBUST, result.verdict(), result.basis());
      assertTrue(result.crossChecked());
      assertTrue(result.holdsOnPower());
      assertEquals(List.of(), result.notices());
    }
  }

  @Test
  void withoutItsReleaseItCanBeRepaired() throws SyntaxException {
    try (Checker checker = new Checker()) {
      FenceResult result =
          new Fencer(checker).repair(LOCK.replace("release", "relaxed"), FenceOptions.defaults());
      FenceResult.Repaired repaired = assertInstanceOf(FenceResult.Repaired.class, result);
      assertEquals(2, repaired.cost());
      assertTrue(repaired.optimal());
    }
  }

  @Test
  void aProgramCanBeBuilt() {
    Program storeBuffering =
        new Program("SB", List.of(storeThenLoad(0, 1), storeThenLoad(1, 0)), Memory.ZERO);
    try (Checker checker = new Checker()) {
      List<Edge> cycle =
          checker.check(storeBuffering, CheckOptions.defaults()).witness().orElseThrow().cycle();
      assertEquals(
          List.of(Edge.Kind.PO, Edge.Kind.CF, Edge.Kind.PO, Edge.Kind.CF),
          cycle.stream().map(Edge::kind).toList());
    }
  }

  private static ThreadAutomaton storeThenLoad(long mine, long theirs) {
    Command store = new Command.Store(new Expr.Const(mine), new Expr.Const(1), Width.CELL);
    Command load = new Command.Load(0, new Expr.Const(theirs), Width.CELL, false);
    return new ThreadAutomaton(
        "T" + mine,
        3,
        List.of(new Register("r", 0)),
        List.of(
            new Instruction(0, 1, store, new SourceSpan(0, 0, "store")),
            new Instruction(1, 2, load, new SourceSpan(0, 0, "load"))),
        Set.of(2));
  }
}
