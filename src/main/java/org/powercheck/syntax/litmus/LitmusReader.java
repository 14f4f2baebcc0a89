package org.powercheck.syntax.litmus;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.program.Program;
import org.powercheck.program.Question;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;

/** Reads a litmus test in herd's PPC dialect. */
public final class LitmusReader {
  private final CodeTable table;
  private final List<Assembler> assembled = new ArrayList<>();
  private final Program program;

  private LitmusReader(String fallbackName, Source source) throws SyntaxException {
    Scanner in = new Scanner(source);
    Symbols symbols = new Symbols(source);
    String name = Header.read(in, fallbackName);
    InitialState initial = InitialState.read(in, symbols);
    table = CodeTable.read(in);
    initial.requireThreads(table.columns());
    for (Column column : table.columns()) {
      assembled.add(Assembler.assemble(source, column, initial.symbolicRegisters()));
    }
    Observables observables = new Observables(source, symbols, initial, assembled);
    Question question = new QuestionParser(in, symbols, observables).read();
    List<ThreadAutomaton> threads = new ArrayList<>();
    for (Assembler thread : assembled) {
      threads.add(thread.thread(initial.registers(thread.column().number())));
    }
    program =
        new Program(name, threads, symbols.memory(), question, symbols.names(), source.text());
    AddressCheck.run(source, program);
  }

  /** Whether the text starts as a litmus test does, for any architecture. */
  public static boolean recognizes(Source source) {
    return Header.opensTest(source) || source.text().startsWith("(*");
  }

  /** Whether the text starts as a litmus test for Power does. */
  public static boolean isForPower(Source source) {
    return Header.isPower(Header.architecture(source));
  }

  /** Reads a test, which gets {@code fallbackName} if its first line has no name. */
  public static Program parse(String fallbackName, Source source) throws SyntaxException {
    return new LitmusReader(fallbackName, source).program;
  }

  /** Returns an editor of a test's fences. */
  public static FenceEditor fenceEditor(Source source) throws SyntaxException {
    LitmusReader reader = new LitmusReader("", source);
    return new LitmusFences(source, reader.table, reader.assembled);
  }
}
