package org.powercheck.syntax.litmus.state;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.program.Observable;
import org.powercheck.program.Proposition;
import org.powercheck.program.Question;
import org.powercheck.program.Question.Quantifier;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.litmus.scan.Scanner;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Token;

/** Reads what follows a test's code: {@code locations}, {@code filter} and the condition. */
public final class QuestionParser {
  private static final int MAX_MENTIONS = 1_000_000;

  private final Scanner in;
  private final Symbols symbols;
  private final Observables observables;
  private final List<Observable> mentioned = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private int depth;

  public QuestionParser(Scanner in, Symbols symbols, Observables observables) {
    this.in = in;
    this.symbols = symbols;
    this.observables = observables;
  }

  public Question read() throws SyntaxException {
    skipDirectives();
    if (in.acceptKeyword("locations")) {
      readLocations();
    }
    int listed = mentioned.size();
    int written = places.size();
    Proposition filter = in.acceptKeyword("filter") ? disjunction() : Proposition.TRUE;
    mentioned.subList(listed, mentioned.size()).clear();
    places.subList(written, places.size()).clear();
    Quantifier quantifier = Quantifier.EXISTS;
    Proposition condition;
    if (acceptNot()) {
      expectKeyword("exists");
      quantifier = Quantifier.NOT_EXISTS;
      condition = disjunction();
    } else if (in.acceptKeyword("exists") || in.acceptKeyword("final") || in.sees("(")) {
      condition = disjunction();
    } else if (in.acceptKeyword("observed")) {
      condition = observedStates();
    } else {
      quantifier = Quantifier.FORALL;
      condition = in.acceptKeyword("forall") ? disjunction() : Proposition.TRUE;
    }
    in.accept(";");
    if (in.acceptKeyword("with")) {
      skipExpectations();
    }
    if (in.acceptKeyword("locations")) {
      readLocations();
    }
    if (!in.atEnd() && !in.sees("<<")) {
      throw in.expected("the end of the test");
    }
    return new Question(quantifier, condition, filter, observables.sorted(mentioned));
  }

  /** Returns the places that {@code locations} and the condition name, as they are written. */
  public List<Place> places() {
    return places;
  }

  /** Skips {@code << >>}, which holds directives to other tools. */
  private void skipDirectives() throws SyntaxException {
    while (in.sees("<<")) {
      int close = in.source().text().indexOf(">>", in.offset());
      if (close < 0) {
        throw in.source().error(in.offset(), "this '<<' is never closed; is the file cut off?");
      }
      in.moveTo(close + 2);
    }
  }

  private void readLocations() throws SyntaxException {
    in.expect("[");
    while (!in.accept("]")) {
      place();
      Types.read(in);
      if (!in.sees("]") && !in.accept(";")) {
        throw in.expected("';' or ']'");
      }
    }
    in.accept(";");
  }

  /** Skips {@code default: ~exists; ...}: what other models say, which herd7 ignores too. */
  private void skipExpectations() throws SyntaxException {
    do {
      in.word("the name of a model");
      in.expect(":");
      if (acceptNot() || !in.acceptKeyword("forall")) {
        expectKeyword("exists");
      }
    } while (in.accept(";") && !in.peekWord().text().isEmpty());
  }

  /** Reads {@code a; b; and c; d;}, a list of states. */
  private Proposition observedStates() throws SyntaxException {
    List<Proposition> states = new ArrayList<>();
    do {
      List<Proposition> atoms = new ArrayList<>();
      while (!in.atEnd() && !in.sees("<<") && !in.peekWord().isInAnyCase("and")) {
        atoms.add(atom());
        in.expect(";");
      }
      states.add(new Proposition.All(atoms));
    } while (in.acceptKeyword("and"));
    return new Proposition.Any(states);
  }

  private Proposition disjunction() throws SyntaxException {
    List<Proposition> operands = new ArrayList<>();
    do {
      operands.add(conjunction());
    } while (in.accept("\\/"));
    return operands.size() == 1 ? operands.get(0) : new Proposition.Any(operands);
  }

  private Proposition conjunction() throws SyntaxException {
    List<Proposition> operands = new ArrayList<>();
    do {
      operands.add(implication());
    } while (in.accept("/\\"));
    return operands.size() == 1 ? operands.get(0) : new Proposition.All(operands);
  }

  /** In herd's grammar an implication binds tighter than a conjunction. */
  private Proposition implication() throws SyntaxException {
    List<Proposition> operands = new ArrayList<>();
    Proposition last = primary();
    while (in.accept("=>")) {
      operands.add(new Proposition.Not(last));
      last = primary();
    }
    operands.add(last);
    return operands.size() == 1 ? last : new Proposition.Any(operands);
  }

  private Proposition primary() throws SyntaxException {
    InputLimits.check(
        in.source(), in.offset(), depth++, InputLimits.NESTING, "levels in a condition");
    Proposition result;
    if (acceptNot()) {
      result = new Proposition.Not(primary());
    } else if (in.accept("(")) {
      result = disjunction();
      in.expect(")");
    } else if (in.acceptKeyword("true")) {
      result = Proposition.TRUE;
    } else {
      result = in.acceptKeyword("false") ? new Proposition.Any(List.of()) : atom();
    }
    depth--;
    return result;
  }

  private Proposition atom() throws SyntaxException {
    List<Observable> left = place();
    boolean negated = in.accept("!=") || in.accept("<>");
    if (!negated && !in.accept("==") && !in.accept("=")) {
      throw in.expected("'='");
    }
    Proposition equality;
    if (left.size() > 1 || in.sees("{")) {
      List<Long> values = symbols.readValues(in, left.size());
      List<Proposition> elements = new ArrayList<>();
      for (int index = 0; index < left.size(); index++) {
        elements.add(equality(left.get(index), values.get(index)));
      }
      equality = new Proposition.All(elements);
    } else if (in.accept("*") || seesPlace()) {
      int start = in.offset();
      List<Observable> right = place();
      if (right.size() > 1) {
        throw in.source().error(start, "an array cannot be compared with a single value");
      }
      equality = new Proposition.Same(left.get(0), right.get(0));
    } else {
      equality = equality(left.get(0), symbols.readValue(in));
    }
    return negated ? new Proposition.Not(equality) : equality;
  }

  private static Proposition equality(Observable observable, long value) {
    return new Proposition.Equals(observable, observable.type().normalize(value));
  }

  /** Whether a register or {@code [x]} follows. A bare {@code x} is an address here. */
  private boolean seesPlace() throws SyntaxException {
    Token word = in.peekWord();
    return in.sees("[")
        || in.sees("%")
        || (Column.threadNumber(word).isPresent() && in.source().charAt(word.end()) == ':');
  }

  private List<Observable> place() throws SyntaxException {
    Place place = Place.read(in);
    List<Observable> result = observables.of(place);
    mentioned.addAll(result);
    places.add(place);
    InputLimits.check(
        in.source(), place.token().start(), mentioned.size(), MAX_MENTIONS, "terms in a condition");
    return result;
  }

  private boolean acceptNot() throws SyntaxException {
    return in.accept("~") || in.acceptKeyword("not");
  }

  private void expectKeyword(String keyword) throws SyntaxException {
    if (!in.acceptKeyword(keyword)) {
      throw in.expected("'" + keyword + "'");
    }
  }
}
