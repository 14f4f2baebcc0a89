package org.powercheck.syntax.c;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.AssemblyFormat;
import org.powercheck.syntax.asm.debug.DebugInfo;
import org.powercheck.syntax.text.InputFormat;
import org.powercheck.syntax.text.Source;

/** C as an input: a {@code .c} file, or a text with an {@code #include}. Its assembly is read. */
public final class CFormat implements InputFormat {
  private static final Pattern INCLUDE =
      Pattern.compile("(?m)^[ \\t]*+#[ \\t]*+include[ \\t]*+[<\"]");

  private final InputFormat assembly = new AssemblyFormat();
  private final InputFormat lookalike;

  /** Leaves to another format the texts that are plainly in it, whatever their names. */
  public CFormat(InputFormat lookalike) {
    this.lookalike = lookalike;
  }

  @Override
  public boolean recognizes(Source source, ReadOptions options) {
    boolean named = options.file().filter(file -> file.toString().endsWith(".c")).isPresent();
    return (named || INCLUDE.matcher(source.text()).find()) && !lookalike.isFoundByContent(source);
  }

  @Override
  public Program read(String fallbackName, Source source, ReadOptions options)
      throws SyntaxException {
    return withAssembly(
        fallbackName,
        source,
        options,
        compiled ->
            assembly
                .read(fallbackName, source.withText(compiled.assembly()), options)
                .withCompilation(compiled.compilation()));
  }

  /** Returns an editor of the assembly. */
  @Override
  public FenceEditor fenceEditor(Source source, ReadOptions options) throws SyntaxException {
    return withAssembly(
        "program",
        source,
        options,
        compiled -> assembly.fenceEditor(source.withText(compiled.assembly()), options));
  }

  private interface Reading<T> {
    T of(CompiledFile compiled) throws SyntaxException;
  }

  /** The workspace stays while the assembly is read, since it may hold the lines to be quoted. */
  private static <T> T withAssembly(
      String name, Source source, ReadOptions options, Reading<T> reading) throws SyntaxException {
    try (Workspace workspace = new Workspace(options.stop())) {
      CompiledFile compiled = CompiledFile.of(name, source.text(), options, workspace);
      try {
        return reading.of(compiled);
      } catch (SyntaxException refusal) {
        throw inTermsOfC(refusal, compiled.assembly());
      }
    } catch (IOException e) {
      throw new SyntaxException(0, 0, "", "the compiler could not be run: " + e);
    }
  }

  /** A user has not seen the assembly, so its line numbers would mean nothing. */
  private static SyntaxException inTermsOfC(SyntaxException refusal, String assembly) {
    if (refusal.line() < 1 || refusal.file().isPresent()) {
      return refusal;
    }
    String statement = refusal.lineText().strip().replace('\t', ' ');
    String cause = String.valueOf(refusal.getMessage());
    SourceSpan span =
        DebugInfo.read(assembly).locate(new SourceSpan(refusal.line(), 1, statement), List.of());
    if (refusal.line() == 1) {
      return new SyntaxException(0, 0, "", cause);
    }
    cause += " (in the assembly: " + statement + ")";
    return span.origin().isEmpty() || statement.startsWith(".")
        ? new SyntaxException(0, 0, "", cause)
        : SyntaxException.at(assembly, span, cause);
  }
}
