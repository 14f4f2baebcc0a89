package org.powercheck.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Assertions and liveness on Power, by each engine alone and by both. */
class PropertiesTest {
  private static final String HANDOVER =
      """
      shared bool item, ready;
      thread giver { item = true; GIVE }
      thread taker { TAKE assert(item, "the item is there"); }
      """;

  private static PropertyResult check(Program program, Property property, Engine engine) {
    try (Checker checker = new Checker()) {
      CheckOptions options =
          CheckOptions.defaults()
              .withEngine(engine)
              .withProperties(Set.of(property))
              .withTimeout(Duration.ofHours(1));
      return checker.check(program, options).onPower(property).orElseThrow();
    }
  }

  private static Program parse(String text) throws SyntaxException {
    return Programs.parse("test", text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      store(ready, true, release); | while (!load(ready, acquire)) {}         | HOLD | HOLD
      ready = true;                | while (!load(ready, acquire)) {}         | FAIL | UNKNOWN
      store(ready, true, release); | while (!ready) {}                        | FAIL | UNKNOWN
      xchg(ready, true, release);  | while (!cas(ready, true, false, acquire)) {} | HOLD | HOLD
      xchg(ready, true, relaxed);  | while (!cas(ready, true, false, acquire)) {} | FAIL | UNKNOWN
      store(ready, true, release); | bool seen = load(ready, acquire);        | FAIL | FAIL
      """)
  void decidesAHandover(String give, String take, Status truth, Status byExplicit)
      throws SyntaxException {
    Program program = parse(HANDOVER.replace("GIVE", give).replace("TAKE", take));
    assertThat(check(program, Property.ASSERTIONS, Engine.EXPLICIT).status()).isEqualTo(byExplicit);
    PropertyResult result = check(program, Property.ASSERTIONS, Engine.BOTH);
    assertThat(result.status()).isEqualTo(truth);
    assertThat(result.counterexample().isPresent()).isEqualTo(truth == Status.FAIL);
  }

  @Test
  void provesALockThatIsNotRobustForAnyNumberOfRounds() throws IOException, SyntaxException {
    Program ticket = Programs.read(Path.of("litmus/algorithms/ticket.pwr"), Map.of("N", 2L));
    try (Checker checker = new Checker()) {
      CheckOptions options = CheckOptions.defaults().withBound(1).withTimeout(Duration.ofHours(1));
      CheckResult result = checker.check(ticket, options);
      assertThat(result.verdict()).isEqualTo(Verdict.NOT_ROBUST);
      assertThat(result.holdsOnPower()).isTrue();
      assertThat(result.onPower(Property.ASSERTIONS).orElseThrow().crossChecked()).isTrue();
      PropertyResult bounded =
          checker
              .check(ticket, options.withDisabledReductions(Set.of("idle-rounds")))
              .onPower(Property.ASSERTIONS)
              .orElseThrow();
      assertThat(bounded.status()).isEqualTo(Status.UNKNOWN);
      assertThat(bounded.bound()).isEqualTo(1);
    }
  }

  /**
   * Each waiter reads a stale flag in a round that does more than wait, and SC hides the failure.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bool missed = false; while (!y) { missed = true; } b = missed;",
        "while (!y) { b = true; }",
        "int[0..1] n = 0; while (!y && n == 0) { n++; } b = n == 1;",
        "while (!xchg(y, true)) { b = true; }"
      })
  void aRoundThatOnlyLooksIdleIsNotLeftOut(String waiter) throws SyntaxException {
    Program program =
        parse(
            """
            shared bool x, y, a, b;
            thread first { x = true; WAITER }
            thread second { y = true; sync; a = !x; }
            thread judge { bool one = a; bool other = b; assert(!(one && other)); }
            """
                .replace("WAITER", waiter));
    assertThat(check(program, Property.ASSERTIONS, Engine.EXPLICIT).status())
        .isEqualTo(Status.UNKNOWN);
    assertThat(check(program, Property.ASSERTIONS, Engine.BOTH).status()).isEqualTo(Status.FAIL);
  }

  @Test
  void aRetriedAtomicCanStillSlipInBeforeAPlainStore() throws SyntaxException {
    Program program =
        parse(
            """
            shared int[0..2] slot;
            shared bool flag;
            thread first { slot = 1; flag = true; }
            thread second { bool seen = flag; const was = xchg(slot, 2); assert(!seen || was == 1); }
            """);
    assertThat(check(program, Property.ASSERTIONS, Engine.EXPLICIT).status())
        .isEqualTo(Status.UNKNOWN);
    assertThat(check(program, Property.ASSERTIONS, Engine.BOTH).status()).isEqualTo(Status.FAIL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a = true;                 | while (!a) {}                                    | HOLD
      b = true;                 | while (!a) {}                                    | FAIL
      a = true;                 | while (a) {}                                     | FAIL
      while (!b) {} a = true;   | while (!a) {} b = true;                          | FAIL
      xchg(a, true);            | while (xchg(a, true)) {}                         | FAIL
      b = true;                 | while (true) { if (!a) continue; b = false; }    | HOLD
      b = true;                 | while (true) { while (!a) {} b = false; }        | FAIL
      while (true) { bool r = b; } | while (!a) {}                                 | FAIL
      assume(b);                | while (!a) {}                                    | HOLD
      b = true;                 | int[0..2] n = 0; while (!a && n < 2) { n++; }    | HOLD
      """)
  void findsAHangUnderSc(String first, String second, Status expected) throws SyntaxException {
    Program program =
        parse("shared bool a, b; thread first { " + first + " } thread second { " + second + " }");
    assertThat(check(program, Property.LIVENESS, Engine.EXPLICIT).status()).isEqualTo(expected);
    assertThat(check(program, Property.LIVENESS, Engine.BOTH).status()).isEqualTo(expected);
    try (Checker checker = new Checker()) {
      CheckOptions keepingValues =
          CheckOptions.defaults()
              .withEngine(Engine.EXPLICIT)
              .withProperties(Set.of(Property.LIVENESS))
              .withDisabledReductions(Set.of("dead-values"));
      assertThat(
              checker
                  .check(program, keepingValues)
                  .onPower(Property.LIVENESS)
                  .map(PropertyResult::status))
          .contains(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"sync, HOLD", "lwsync, FAIL"})
  void findsAWakeUpThatOnlyPowerLoses(String barrier, Status expected) throws SyntaxException {
    Program program =
        parse(
            """
            shared bool work, asleep, woken;
            thread sleeper { asleep = true; sync; if (!work) { while (!woken) {} } }
            thread waker { work = true; BARRIER; if (asleep) woken = true; }
            """
                .replace("BARRIER", barrier));
    assertThat(check(program, Property.LIVENESS, Engine.BOTH).status()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"MP, FAIL", "MP+lwsync+addr, HOLD"})
  void aConditionIsAnAssertionOnlyIfAssertionsAreNamed(String name, Status expected)
      throws IOException, SyntaxException {
    Program test = Programs.read(Path.of("litmus/classic/" + name + ".litmus"));
    assertThat(check(test, Property.ASSERTIONS, Engine.BOTH).status()).isEqualTo(expected);
    try (Checker checker = new Checker()) {
      assertThat(checker.check(test, CheckOptions.defaults()).onPower()).isEmpty();
    }
  }

  @Test
  void saysWhichAssertionsNoRunReaches() throws SyntaxException {
    Program program =
        parse(
            """
            shared bool open;
            thread t(i in 0..1) {
              assert(!open, "shut");
              if (open) assert(false, "inside");
            }
            """);
    try (Checker checker = new Checker()) {
      assertThat(checker.check(program, CheckOptions.defaults()).unreached())
          .extracting(it -> it.source().line())
          .containsExactly(4);
    }
  }
}
