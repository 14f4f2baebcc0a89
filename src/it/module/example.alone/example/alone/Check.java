package example.alone;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Solver;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Checks a file with each solver. */
public final class Check {
  private Check() {}

  /** Prints a line for each solver. */
  public static void main(String[] arguments) throws IOException, SyntaxException {
    Program program = Programs.read(Path.of(arguments[0]));
    CheckOptions options = CheckOptions.defaults().withTimeout(Duration.ofMinutes(10));
    try (Checker checker = new Checker()) {
      for (Solver solver : Solver.values()) {
        CheckResult result = checker.check(program, options.withSolver(solver));
        System.out.printf(
            "%s: %s, cross-checked %b, notices %s%n",
            solver.name(), result.verdict().name(), result.crossChecked(), result.notices());
      }
    }
  }
}
