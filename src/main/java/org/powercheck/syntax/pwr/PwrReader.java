package org.powercheck.syntax.pwr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.powercheck.program.Memory;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Proposition;
import org.powercheck.program.Question;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.ValueType;
import org.powercheck.program.Variable;
import org.powercheck.program.Width;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.fence.PwrFenceEditor;
import org.powercheck.syntax.pwr.lex.Lexer;
import org.powercheck.syntax.pwr.lex.PwrSource;
import org.powercheck.syntax.pwr.lex.TokenKind;
import org.powercheck.syntax.pwr.parse.FileParser;
import org.powercheck.syntax.pwr.translate.Expansion;
import org.powercheck.syntax.pwr.translate.ThreadTranslator;
import org.powercheck.syntax.pwr.tree.ParsedFile;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.text.InputFormat;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** Reads programs in the algorithm language. */
public final class PwrReader implements InputFormat {
  private static final ValueType CELL = new ValueType(Width.CELL, true);
  private static final Set<String> OPENERS = Set.of("const", "typedef", "shared", "thread", "void");

  @Override
  public boolean recognizes(Source source, ReadOptions options) {
    return opensWithDeclaration(source.text()) || declaresThread(source.text());
  }

  @Override
  public boolean isFoundByName(String fileName) {
    return fileName.endsWith(".pwr");
  }

  /** Takes only a text so plainly in this language that no file in C would be taken for it. */
  @Override
  public boolean isFoundByContent(Source start) {
    return opensWithDeclaration(start.text()) && declaresThread(start.text());
  }

  private static boolean opensWithDeclaration(String text) {
    Token first = new Lexer(text, 0).next();
    return TokenKind.of(first) == TokenKind.OPEN_COMMENT
        || OPENERS.contains(first.text())
        || Type.named(first.text()).isPresent();
  }

  private static boolean declaresThread(String text) {
    Lexer lexer = new Lexer(text, 0);
    boolean atStart = true;
    for (Token token = lexer.next(); TokenKind.of(token) != TokenKind.END; token = lexer.next()) {
      if (atStart && token.is("thread")) {
        lexer.next();
        token = lexer.next();
        if (token.is("{") || token.is("(")) {
          return true;
        }
      }
      atStart = token.is(";") || token.is("}");
    }
    return false;
  }

  /** The same text and defines always give the same numbering of instructions. */
  @Override
  public Program read(String name, Source source, ReadOptions options) throws SyntaxException {
    ParsedFile unit = parse(source, options);
    Expansion expansion = new Expansion(unit.source());
    List<ThreadAutomaton> threads = new ArrayList<>();
    for (Symbol.Template template : unit.templates()) {
      Range ids = template.counter().map(Symbol.Counter::range).orElse(new Range(0, 0));
      for (long id = ids.low(); id <= ids.high(); id++) {
        threads.add(new ThreadTranslator(unit, expansion).translate(template, id));
      }
    }
    List<Variable> variables = new ArrayList<>();
    for (Symbol.Shared shared : unit.shared()) {
      variables.add(new Variable(shared.name(), shared.address(), Width.CELL, shared.initial()));
    }
    Memory memory = new Memory(variables);
    return new Program(name, threads, memory, everyCell(memory), Map.of(), source.text());
  }

  @Override
  public FenceEditor fenceEditor(Source source, ReadOptions options) throws SyntaxException {
    return new PwrFenceEditor(parse(source, options));
  }

  private static ParsedFile parse(Source source, ReadOptions options) throws SyntaxException {
    return FileParser.parse(new PwrSource(source.text(), options.stop()), options.defines());
  }

  private static Question everyCell(Memory memory) {
    List<Variable> byName = new ArrayList<>(memory.variables());
    byName.sort(Comparator.comparing(Variable::name));
    List<Observable> shown = new ArrayList<>();
    for (Variable variable : byName) {
      for (int i = 0; i < variable.initial().size(); i++) {
        long address = variable.address() + i;
        shown.add(new Observable.OfMemory("[" + memory.nameOf(address) + "]", CELL, address));
      }
    }
    return new Question(Question.Quantifier.FORALL, Proposition.TRUE, Proposition.TRUE, shown);
  }
}
