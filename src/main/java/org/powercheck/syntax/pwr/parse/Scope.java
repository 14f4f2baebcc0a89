package org.powercheck.syntax.pwr.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.tree.Expression.Access;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Spelling;
import org.powercheck.syntax.text.Token;

/**
 * The names visible at the parsers' position. No name may hide another: a local that hid a shared
 * variable would take its accesses out of the program unnoticed.
 */
final class Scope {
  private static final Set<String> KEYWORDS =
      Set.of(
          ("const shared typedef thread void bool int if else while do for break continue return"
                  + " assume assert true false choose sync lwsync isync eieio fence load store"
                  + " xchg fetch_add cas")
              .split(" "));

  private final Source source;
  private final Map<String, Declared> visible = new HashMap<>();
  private final List<String> order = new ArrayList<>();
  private String routine = "";

  private record Declared(Symbol symbol, Extent at) {}

  Scope(Source source) {
    this.source = source;
  }

  static boolean isKeyword(String word) {
    return KEYWORDS.contains(word) || Type.named(word).isPresent();
  }

  /** Notes the name of the thread or procedure whose body follows. */
  void enterRoutine(Token name) {
    routine = name.text();
  }

  /** Checks that a name is free to be declared. */
  void requireFree(Token name) throws SyntaxException {
    if (isKeyword(name.text())) {
      throw source.error(name.at(), name.quoted() + " is a reserved word");
    }
    Declared earlier = visible.get(name.text());
    if (earlier != null) {
      throw source.error(
          name.at(),
          name.quoted() + " is already declared on line " + source.line(earlier.at().start()));
    }
  }

  void declare(Token name, Symbol symbol) throws SyntaxException {
    requireFree(name);
    visible.put(name.text(), new Declared(symbol, name.at()));
    order.add(name.text());
  }

  Symbol.Local declareLocal(Token name, Type type, boolean readOnly) throws SyntaxException {
    Symbol.Local local = new Symbol.Local(name.text(), type, readOnly, name.at());
    declare(name, local);
    return local;
  }

  Optional<Symbol> find(String name) {
    return Optional.ofNullable(visible.get(name)).map(Declared::symbol);
  }

  Symbol resolve(Token name) throws SyntaxException {
    return find(name.text()).orElseThrow(() -> unknown(name, "name"));
  }

  /** Returns the error for a word that is not declared, where a {@code kind} of word is wanted. */
  SyntaxException unknown(Token word, String kind) {
    if (word.is(routine)) {
      return source.error(
          word.at(), word.quoted() + " cannot use itself: calls are inlined, so none recurses");
    }
    Optional<String> fromC = MissingFromC.explain(word);
    if (fromC.isPresent()) {
      return source.error(word.at(), fromC.get());
    }
    List<String> known = new ArrayList<>(KEYWORDS);
    known.addAll(order);
    Arrays.stream(Access.Kind.values()).forEach(access -> known.add(access.word()));
    String cause = "no " + kind + " " + word.quoted() + " is declared before this point";
    return source.error(word.at(), cause + Spelling.nearest(word.text(), known));
  }

  /** Opens a block, and returns the mark with which to {@link #close} it. */
  int open() {
    return order.size();
  }

  void close(int mark) {
    while (order.size() > mark) {
      visible.remove(order.remove(order.size() - 1));
    }
  }
}
