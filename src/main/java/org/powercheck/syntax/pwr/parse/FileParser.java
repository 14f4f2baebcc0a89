package org.powercheck.syntax.pwr.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.powercheck.program.Program;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.lex.TokenKind;
import org.powercheck.syntax.pwr.lex.TokenStream;
import org.powercheck.syntax.pwr.tree.ParsedFile;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** Parses the declarations of a file. */
public final class FileParser {
  /** Elements of one array, and values of one {@code choose}. */
  static final int MAX_ELEMENTS = 4096;

  /** Shared variables and array elements together. */
  private static final int MAX_CELLS = 65_536;

  /** Variables lie this far apart, so that an index a little out of bounds hits no other one. */
  private static final long STRIDE = 2L * MAX_ELEMENTS;

  private final Source source;
  private final Map<String, Long> defines;
  private final TokenStream tokens;
  private final Scope scope;
  private final ExpressionParser expressions;
  private final TypeParser types;
  private final SimpleStatementParser simple;
  private final StatementParser statements;
  private final Map<String, Extent> constants = new LinkedHashMap<>();
  private final List<Symbol.Shared> shared = new ArrayList<>();
  private final List<Symbol.Procedure> procedures = new ArrayList<>();
  private final List<Symbol.Template> templates = new ArrayList<>();
  private long cells;
  private long threads;

  private FileParser(Source source, Map<String, Long> defines) {
    this.source = source;
    this.defines = defines;
    this.tokens = new TokenStream(source);
    this.scope = new Scope(source);
    this.expressions = new ExpressionParser(tokens, scope);
    this.types = new TypeParser(tokens, scope, expressions);
    this.simple = new SimpleStatementParser(tokens, scope, expressions, types);
    this.statements = new StatementParser(tokens, scope, expressions, types, simple);
  }

  /** Parses a text, with {@code defines} in place of the values that it gives those constants. */
  public static ParsedFile parse(Source source, Map<String, Long> defines) throws SyntaxException {
    return new FileParser(source, defines).file();
  }

  private ParsedFile file() throws SyntaxException {
    Extent top = tokens.peek().at();
    while (TokenKind.of(tokens.peek()) != TokenKind.END) {
      if (tokens.accept("const")) {
        constants();
      } else if (tokens.accept("typedef")) {
        alias();
      } else if (tokens.accept("shared")) {
        sharedVariables();
      } else if (tokens.accept("thread")) {
        template();
      } else if (!tokens.accept(";")) {
        procedure();
      }
    }
    if (threads == 0) {
      throw tokens.error(tokens.peek().at(), "the program has no thread");
    }
    requireDefinesUsed(constants.values().stream().findFirst().orElse(top));
    return new ParsedFile(source, shared, procedures, templates, simple.reassigned());
  }

  private void requireDefinesUsed(Extent blamed) throws SyntaxException {
    for (String name : new TreeSet<>(defines.keySet())) {
      if (!constants.containsKey(name)) {
        String known =
            constants.isEmpty() ? "it has none" : "it has " + String.join(", ", constants.keySet());
        throw tokens.error(blamed, "-D " + name + " names no constant of this program; " + known);
      }
    }
  }

  private void constants() throws SyntaxException {
    Type type = types.typeOfConstant();
    do {
      Token name = tokens.word("a constant's name");
      tokens.expect("=");
      long value = defines.getOrDefault(name.text(), expressions.constant("a constant's value"));
      scope.declare(name, new Symbol.Constant(fitting(type, value, name.at())));
      constants.put(name.text(), name.at());
    } while (tokens.accept(","));
    tokens.expect(";");
  }

  private long fitting(Type type, long value, Extent at) throws SyntaxException {
    if (!type.range().contains(value)) {
      throw tokens.error(at, "the value " + value + " is outside the type's range " + type.range());
    }
    return value;
  }

  private void alias() throws SyntaxException {
    Type type = types.type();
    scope.declare(tokens.word("the type's name"), new Symbol.Alias(type));
    tokens.expect(";");
  }

  private void sharedVariables() throws SyntaxException {
    Type type = types.type();
    do {
      Token name = tokens.word("a variable's name");
      boolean array = tokens.accept("[");
      int length = array ? length() : 1;
      cells += length;
      if (cells > MAX_CELLS) {
        throw tokens.error(name.at(), "a program has at most " + MAX_CELLS + " shared cells");
      }
      List<Long> initial = initialValues(type, length);
      long address = STRIDE * (shared.size() + 1);
      Symbol.Shared variable = new Symbol.Shared(name.text(), type, address, array, initial);
      scope.declare(name, variable);
      shared.add(variable);
    } while (tokens.accept(","));
    tokens.expect(";");
  }

  private int length() throws SyntaxException {
    int start = tokens.start();
    long length = expressions.constant("an array's length");
    if (length < 1 || length > MAX_ELEMENTS) {
      throw tokens.error(
          tokens.since(start), "an array has 1 to " + MAX_ELEMENTS + " elements, not " + length);
    }
    tokens.expect("]");
    if (tokens.peek().is("[")) {
      throw tokens.error(tokens.peek().at(), "an array has one dimension; index it as i * N + j");
    }
    return (int) length;
  }

  private List<Long> initialValues(Type type, int length) throws SyntaxException {
    if (!tokens.accept("=")) {
      return Collections.nCopies(length, type.initial());
    }
    if (!tokens.accept("{")) {
      return Collections.nCopies(length, initialValue(type));
    }
    List<Long> values = new ArrayList<>();
    do {
      if (values.size() == length) {
        throw tokens.error(tokens.peek().at(), "more values than the " + length + " declared");
      }
      values.add(initialValue(type));
    } while (tokens.accept(",") && !tokens.peek().is("}"));
    tokens.expect("}");
    values.addAll(Collections.nCopies(length - values.size(), type.initial()));
    return values;
  }

  private long initialValue(Type type) throws SyntaxException {
    Extent at = tokens.peek().at();
    return fitting(type, expressions.constant("an initial value"), at);
  }

  private void template() throws SyntaxException {
    Token name = tokens.word("the thread's name");
    scope.requireFree(name);
    int mark = scope.open();
    Optional<Symbol.Counter> counter = Optional.empty();
    if (tokens.accept("(")) {
      counter = tokens.peek().is(")") ? counter : Optional.of(types.counter());
      tokens.expect(")");
    }
    threads += counter.map(present -> present.range().size()).orElse(1L);
    if (threads > Program.MAX_THREADS) {
      throw tokens.error(
          name.at(), "a program has at most " + Program.MAX_THREADS + " threads, not " + threads);
    }
    Symbol.Template template = new Symbol.Template(name, counter, statements.routine(name, false));
    scope.close(mark);
    scope.declare(name, template);
    templates.add(template);
  }

  private void procedure() throws SyntaxException {
    if (!tokens.peek().is("void") && !types.atType()) {
      Token first = tokens.peek();
      throw TokenKind.of(first) == TokenKind.WORD && !Scope.isKeyword(first.text())
          ? scope.unknown(first, "type")
          : tokens.unexpected("const, typedef, shared, thread or a procedure");
    }
    Optional<Type> result = tokens.accept("void") ? Optional.empty() : Optional.of(types.type());
    Token name = tokens.word("the procedure's name");
    scope.requireFree(name);
    if (!tokens.accept("(")) {
      throw tokens.error(name.at(), "a variable outside a thread must be declared 'shared'");
    }
    int mark = scope.open();
    List<Symbol> parameters = new ArrayList<>();
    if (!tokens.accept("void") && !tokens.peek().is(")")) {
      do {
        parameters.add(parameter());
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    Statement.Block body = statements.routine(name, result.isPresent());
    scope.close(mark);
    Symbol.Procedure procedure = new Symbol.Procedure(name, result, parameters, body);
    scope.declare(name, procedure);
    procedures.add(procedure);
  }

  private Symbol parameter() throws SyntaxException {
    boolean inMemory = tokens.accept("shared");
    Type type = types.type();
    Token name = tokens.word("a parameter's name");
    if (!inMemory) {
      if (tokens.peek().is("[")) {
        throw tokens.error(name.at(), "an array parameter must be shared, as in 'shared int a[]'");
      }
      return scope.declareLocal(name, type, false);
    }
    Optional<Symbol.Local> length = Optional.empty();
    if (tokens.accept("[")) {
      if (!tokens.accept("]")) {
        length(); // as in C, the argument decides
      }
      length = Optional.of(new Symbol.Local(name.text() + ".length", Type.INT, true, name.at()));
    }
    Symbol.Local address = new Symbol.Local("&" + name.text(), Type.INT, true, name.at());
    Symbol reference = new Symbol.Reference(type, address, length);
    scope.declare(name, reference);
    return reference;
  }
}
