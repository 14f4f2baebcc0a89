package org.powercheck.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Prints a problem as an SMT-LIB 2 script. */
public final class SmtLib {
  /** A formula nested deeper than this is given a name, as is one that is used twice. */
  private static final int DEEPEST = 4;

  private final Problem problem;
  private final StringBuilder text = new StringBuilder();
  private final int[] uses;
  private final boolean[] named;

  private SmtLib(Problem problem) {
    this.problem = problem;
    uses = new int[problem.gates().size()];
    named = new boolean[uses.length];
  }

  /** Returns a script that asks whether the requirements can hold, after lines of any text. */
  public static String print(Problem problem, List<String> comments) {
    SmtLib printer = new SmtLib(problem);
    comments.forEach(printer::comment);
    printer.text.append("(set-logic QF_IDL)\n");
    printer.countUses();
    printer.declare();
    printer.define();
    printer.assertAll();
    return printer.text.append("\n(check-sat)\n").toString();
  }

  /** Only printable ASCII gets through, so no text can end the comment. */
  private void comment(String line) {
    text.append("; ");
    line.codePoints().forEach(c -> text.append(c >= ' ' && c <= '~' ? (char) c : '?'));
    text.append('\n');
  }

  private void countUses() {
    problem.requirements().forEach(requirement -> uses[requirement.formula().number()]++);
    for (int number = uses.length - 1; number > 0; number--) {
      if (uses[number] > 0) {
        problem.gates().get(number).operands().forEach(operand -> uses[operand.number()]++);
      }
    }
  }

  private void declare() {
    Map<Integer, Name> integers = new TreeMap<>();
    text.append('\n');
    for (Formula formula : problem.gates()) {
      if (uses[formula.number()] == 0) {
        continue;
      }
      if (formula.gate instanceof Gate.Variable variable) {
        text.append("(declare-const ").append(variable.name()).append(" Bool)\n");
      } else if (formula.gate instanceof Gate.Difference difference) {
        integers.put(difference.left().index(), difference.left().name);
        integers.put(difference.right().index(), difference.right().name);
      }
    }
    integers.values().forEach(name -> text.append("(declare-const " + name + " Int)\n"));
  }

  private void define() {
    int[] depth = new int[uses.length];
    for (Formula formula : problem.gates()) {
      int number = formula.number();
      for (Formula operand : formula.operands()) {
        depth[number] = Math.max(depth[number], depth[operand.number()] + 1);
      }
      if (uses[number] > 0 && depth[number] > (uses[number] > 1 ? 0 : DEEPEST)) {
        text.append("(define-fun shared_").append(number).append(" () Bool ");
        append(formula);
        text.append(")\n");
        named[number] = true;
        depth[number] = 0;
      }
    }
  }

  private void assertAll() {
    List<Requirement> requirements = new ArrayList<>(problem.requirements());
    requirements.sort(Comparator.comparingInt(requirement -> requirement.topic().ordinal()));
    int last = -1;
    for (Requirement requirement : requirements) {
      if (requirement.topic().ordinal() != last) {
        last = requirement.topic().ordinal();
        text.append('\n');
        comment(requirement.topic().heading());
      }
      text.append("(assert ");
      append(requirement.formula());
      text.append(")\n");
    }
  }

  private void append(Formula formula) {
    if (formula.number() == 0) {
      text.append(formula.isTrue());
    } else if (formula.gate instanceof Gate.Difference it) {
      appendDifference(formula.isNegated() ? it.negated() : it);
    } else if (formula.gate instanceof Gate.Variable variable) {
      appendSymbol(variable.name().toString(), formula.isNegated());
    } else if (named[formula.number()]) {
      appendSymbol("shared_" + formula.number(), formula.isNegated());
    } else {
      text.append(formula.isNegated() ? "(or" : "(and");
      for (Formula operand : formula.operands()) {
        text.append(' ');
        append(formula.signed(operand));
      }
      text.append(')');
    }
  }

  private void appendSymbol(String symbol, boolean negated) {
    text.append(negated ? "(not " + symbol + ")" : symbol);
  }

  private void appendDifference(Gate.Difference difference) {
    Name left = difference.left().name;
    Name right = difference.right().name;
    int most = difference.most();
    String operands = left + " " + right;
    if (most == 0 || most == -1) {
      text.append(most == 0 ? "(<= " : "(< ").append(operands).append(')');
    } else if (most > 0) {
      text.append("(<= (- " + operands + ") " + most + ")");
    } else {
      text.append("(>= (- " + right + " " + left + ") " + -most + ")");
    }
  }
}
