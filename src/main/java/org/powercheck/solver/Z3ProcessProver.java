package org.powercheck.solver;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;

/**
 * A {@code z3} command, spoken to in SMT-LIB. It serves where Z3's library cannot be loaded. A term
 * is the name under which the command knows it. To interrupt the command is to end it.
 */
final class Z3ProcessProver implements Prover<String> {
  private static final String OPTIONS =
      """
      (reset)
      (set-option :global-declarations true)
      (set-logic QF_IDL)
      """;

  private static final Pattern VALUE =
      Pattern.compile("\\(([bi])(\\d+)\\s+(\\(-\\s+)?(true|false|\\d+)\\)");
  private static final String END_OF_ANSWER = "end-of-answer";

  private final String command;
  private final Watchdog watchdog;
  private final Thread stopAtExit = new Thread(this::stop);
  private final Set<String> unknowns = new LinkedHashSet<>();
  private volatile Process process;
  private boolean stopped;
  private int terms;

  /** Starts the command; throws if there is none, or if it does not answer as Z3 does. */
  Z3ProcessProver(String command) throws IOException {
    this.command = command;
    process = start(command);
    try {
      if (!ask("(get-info :name)").contains("Z3")) {
        throw new IOException(command + " is not Z3");
      }
    } catch (IOException | LimitReached failure) {
      stop();
      throw new IOException(failure.getMessage(), failure);
    }
    watchdog = new Watchdog(this::stop);
    Runtime.getRuntime().addShutdownHook(stopAtExit);
  }

  private static Process start(String command) throws IOException {
    return new ProcessBuilder(command, "-in", "-smt2").redirectErrorStream(true).start();
  }

  private void stop() {
    process.toHandle().destroyForcibly();
  }

  @Override
  public void begin(Budget budget) {
    if (stopped || !process.isAlive()) {
      process.destroyForcibly();
      try {
        process = start(command);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    unknowns.clear();
    terms = 0;
    watchdog.watch(budget);
    tell(OPTIONS);
  }

  @Override
  public void end() {
    stopped = watchdog.release();
  }

  @Override
  public String variable(int index) {
    return declared("b" + index, "Bool");
  }

  private String declared(String name, String sort) {
    if (unknowns.add(name)) {
      tell("(declare-const " + name + " " + sort + ")");
    }
    return name;
  }

  @Override
  public String atMost(int left, int right, int most) {
    String bound = most < 0 ? "(- " + -(long) most + ")" : Integer.toString(most);
    String operands = declared("i" + left, "Int") + " " + declared("i" + right, "Int");
    return named("(<= (- " + operands + ") " + bound + ")");
  }

  @Override
  public String not(String operand) {
    return "(not " + operand + ")";
  }

  @Override
  public String and(List<String> operands) {
    return operands.isEmpty() ? "true" : named("(and " + String.join(" ", operands) + ")");
  }

  @Override
  public String or(List<String> operands) {
    return operands.isEmpty() ? "false" : named("(or " + String.join(" ", operands) + ")");
  }

  private String named(String term) {
    String name = "t" + terms++;
    tell("(define-fun " + name + " () Bool " + term + ")");
    return name;
  }

  @Override
  public void add(String term) {
    tell("(assert " + term + ")");
  }

  @Override
  public void push() {
    tell("(push 1)");
  }

  @Override
  public void pop() {
    tell("(pop 1)");
  }

  @Override
  public boolean solve(boolean[] booleans, long[] integers) {
    // The answer includes any complaint about an earlier command, and then is neither of these.
    String answer = ask("(check-sat)");
    if (answer.equals("unsat")) {
      return false;
    }
    if (!answer.equals("sat")) {
      throw gaveUp(answer);
    }
    if (!unknowns.isEmpty()) {
      readValues(ask("(get-value (" + String.join(" ", unknowns) + "))"), booleans, integers);
    }
    return true;
  }

  private void readValues(String answer, boolean[] booleans, long[] integers) {
    int count = 0;
    for (Matcher value = VALUE.matcher(answer); value.find(); count++) {
      int index = Integer.parseInt(value.group(2));
      if (value.group(1).equals("b")) {
        booleans[index] = value.group(4).equals("true");
      } else {
        integers[index] = (value.group(3) == null ? 1 : -1) * Long.parseLong(value.group(4));
      }
    }
    if (count != unknowns.size()) {
      throw gaveUp("its model is incomplete");
    }
  }

  private Writer input() {
    return process.outputWriter(StandardCharsets.US_ASCII);
  }

  private void tell(String line) {
    try {
      input().append(line).append('\n');
    } catch (IOException ended) {
      throw gaveUp(String.valueOf(ended.getMessage()));
    }
  }

  private String ask(String question) {
    tell(question + "(echo \"" + END_OF_ANSWER + "\")");
    StringBuilder answer = new StringBuilder();
    try {
      input().flush();
      BufferedReader output = process.inputReader(StandardCharsets.US_ASCII);
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.contains(END_OF_ANSWER)) {
          return answer.toString().strip();
        }
        answer.append(line).append(' ');
      }
      throw gaveUp(answer + "it has ended");
    } catch (IOException ended) {
      throw gaveUp(String.valueOf(ended.getMessage()));
    }
  }

  private LimitReached gaveUp(String cause) {
    return new LimitReached(Limit.METHOD, "the command " + command + " gave up: " + cause);
  }

  @Override
  public void close() {
    watchdog.close();
    process.destroyForcibly();
    try {
      Runtime.getRuntime().removeShutdownHook(stopAtExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing left to do.
    }
  }
}
