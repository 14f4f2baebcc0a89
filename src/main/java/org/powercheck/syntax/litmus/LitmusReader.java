package org.powercheck.syntax.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.program.Question;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.code.AddressCheck;
import org.powercheck.syntax.litmus.code.Assembler;
import org.powercheck.syntax.litmus.code.CodeTable;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.litmus.fence.LitmusFences;
import org.powercheck.syntax.litmus.herd.HerdTest;
import org.powercheck.syntax.litmus.scan.Header;
import org.powercheck.syntax.litmus.scan.Scanner;
import org.powercheck.syntax.litmus.state.InitialState;
import org.powercheck.syntax.litmus.state.Observables;
import org.powercheck.syntax.litmus.state.Place;
import org.powercheck.syntax.litmus.state.QuestionParser;
import org.powercheck.syntax.litmus.state.Symbols;
import org.powercheck.syntax.text.InputFormat;
import org.powercheck.syntax.text.Source;

/** Reads litmus tests in herd's PPC dialect. */
public final class LitmusReader implements InputFormat {
  private record Test(
      Program program,
      CodeTable table,
      List<Assembler> threads,
      InitialState initial,
      List<Place> places) {}

  /** Takes a test for any architecture, so that one for another is refused as that. */
  @Override
  public boolean recognizes(Source source, ReadOptions options) {
    return Header.opensTest(source) || source.text().startsWith("(*");
  }

  @Override
  public boolean isFoundByName(String fileName) {
    return fileName.endsWith(".litmus");
  }

  @Override
  public boolean isFoundByContent(Source start) {
    return Header.isPower(Header.architecture(start)) && start.text().contains("{");
  }

  @Override
  public Program read(String fallbackName, Source source, ReadOptions options)
      throws SyntaxException {
    return test(fallbackName, source).program();
  }

  @Override
  public FenceEditor fenceEditor(Source source, ReadOptions options) throws SyntaxException {
    Test test = test("", source);
    return new LitmusFences(source, test.table(), test.threads());
  }

  /** Returns a program as herd7's logs know it, if it was read from a litmus test. */
  public static Optional<HerdTest> forHerd(Program program) throws SyntaxException {
    Source source = new Source(program.source());
    if (program.compilation().isPresent() || !Header.isPower(Header.architecture(source))) {
      return Optional.empty();
    }
    Test test = test("", source);
    return Optional.of(
        new HerdTest(program, test.initial().entries(), test.table().columns(), test.places()));
  }

  private static Test test(String fallbackName, Source source) throws SyntaxException {
    Scanner in = new Scanner(source);
    Symbols symbols = new Symbols(source);
    String name = Header.read(in, fallbackName);
    InitialState initial = InitialState.read(in, symbols);
    CodeTable table = CodeTable.read(in);
    initial.requireThreads(table.columns());
    List<Assembler> assembled = new ArrayList<>();
    for (Column column : table.columns()) {
      assembled.add(Assembler.assemble(source, column, initial.symbolicRegisters()));
    }
    Observables observables = new Observables(source, symbols, initial, assembled);
    QuestionParser ending = new QuestionParser(in, symbols, observables);
    Question question = ending.read();
    List<ThreadAutomaton> threads = new ArrayList<>();
    for (Assembler thread : assembled) {
      threads.add(thread.thread(initial.registers(thread.column().number())));
    }
    Program program =
        new Program(name, threads, symbols.memory(), question, symbols.names(), source.text());
    Memory memory = AddressCheck.run(source, program);
    return new Test(
        new Program(name, threads, memory, question, symbols.names(), source.text()),
        table,
        assembled,
        initial,
        ending.places());
  }
}
