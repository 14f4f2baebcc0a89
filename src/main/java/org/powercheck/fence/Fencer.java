package org.powercheck.fence;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Verdict;
import org.powercheck.engine.Budget;
import org.powercheck.program.Program;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Repairs programs. Its methods may run on any number of threads at once, and print nothing. */
public final class Fencer {
  private final Checker checker;

  /** Makes a fencer that proves its repairs with a checker, which the caller closes. */
  public Fencer(Checker checker) {
    this.checker = checker;
  }

  /** Repairs a program; see {@link #repair(String, FenceOptions, BooleanSupplier)}. */
  public FenceResult repair(String text, FenceOptions options) throws SyntaxException {
    return repair(text, options, () -> false);
  }

  /**
   * Finds the cheapest fences that make a program robust, and writes them into its text.
   *
   * @param cancelled polled often, from any thread; once it is true, as when the time is up, the
   *     result is the best text proved robust so far
   * @throws org.powercheck.program.UnsupportedProgramException if the program is outside the model
   */
  public FenceResult repair(String text, FenceOptions options, BooleanSupplier cancelled)
      throws SyntaxException {
    Judge judge =
        new Judge(checker, options.search(), Budget.of(options.search().timeout(), cancelled));
    Program input = Programs.parse("program", text, options.defines());
    FenceEditor editor = Programs.fenceEditor(text, options.defines());
    List<Site> sites = editor.places().stream().map(Site::open).toList();
    boolean robust = false;
    if (options.weakening()) {
      CheckResult result = judge.check(input);
      if (result.verdict() == Verdict.UNKNOWN) {
        return new FenceResult.Undecided("the input is undecided: " + judge.why(result.basis()));
      }
      robust = result.verdict() == Verdict.ROBUST;
      if (robust) {
        sites = sites.stream().filter(site -> site.written() > 0).map(Site::capped).toList();
      }
    } else {
      sites = sites.stream().filter(site -> site.written() == 0).toList();
    }
    Template template = new Template(input, editor, options.defines(), sites);
    if (!robust) {
      CheckResult result = judge.checkText(template, template.strongest());
      if (result.verdict() == Verdict.UNKNOWN) {
        return new FenceResult.Undecided(
            "not proved robust even with a sync at every place: " + judge.why(result.basis()));
      }
      if (result.verdict() == Verdict.NOT_ROBUST) {
        return new FenceResult.Impossible(
            result.witness().orElseThrow(), "not robust even with a sync at every place");
      }
    }
    return new Search(template, options, judge).run();
  }
}
