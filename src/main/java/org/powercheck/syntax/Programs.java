package org.powercheck.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.powercheck.program.Program;
import org.powercheck.syntax.asm.AssemblyFormat;
import org.powercheck.syntax.automata.AutomataReader;
import org.powercheck.syntax.c.CFormat;
import org.powercheck.syntax.litmus.LitmusReader;
import org.powercheck.syntax.pwr.PwrReader;
import org.powercheck.syntax.text.InputFormat;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;

/**
 * Reads programs. The format is told from the content; only for C and assembly a file's name helps.
 */
public final class Programs {
  private static final int SNIFFED_BYTES = 1 << 16;
  private static final InputFormat ASSEMBLY = new AssemblyFormat();
  private static final InputFormat C = new CFormat(new PwrReader());
  private static final List<InputFormat> FORMATS =
      List.of(new LitmusReader(), new AutomataReader(), ASSEMBLY, C, new PwrReader());

  private Programs() {}

  /** Reads the program in a file. */
  public static Program read(Path file) throws IOException, SyntaxException {
    return read(file, Map.of());
  }

  /** Reads the program in a file, with values for constants of the algorithm language. */
  public static Program read(Path file, Map<String, Long> defines)
      throws IOException, SyntaxException {
    return read(file, ReadOptions.defaults().withDefines(defines));
  }

  /** Reads the program in a file. */
  public static Program read(Path file, ReadOptions options) throws IOException, SyntaxException {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    String text = SourceText.read(file).text();
    return parse(dot > 0 ? name.substring(0, dot) : name, text, options.withFile(file));
  }

  /** Reads a program, which gets {@code fallbackName} unless its text names it. */
  public static Program parse(String fallbackName, String text) throws SyntaxException {
    return parse(fallbackName, text, Map.of());
  }

  /**
   * Reads a program, which gets {@code fallbackName} unless its text names it.
   *
   * @param defines values for constants of the algorithm language; the other formats have none
   */
  public static Program parse(String fallbackName, String text, Map<String, Long> defines)
      throws SyntaxException {
    return parse(fallbackName, text, ReadOptions.defaults().withDefines(defines));
  }

  /** Reads a program, which gets {@code fallbackName} unless its text names it. */
  public static Program parse(String fallbackName, String text, ReadOptions options)
      throws SyntaxException {
    Source source = sourceOf(text, options);
    InputFormat format = formatOf(source, options);
    if (!format.equals(C) && !format.equals(ASSEMBLY)) {
      requireNumbers(options);
    }
    return format.read(fallbackName, source, options);
  }

  /** Returns an editor of the fences in a program's text, which is read as {@link #parse} does. */
  public static FenceEditor fenceEditor(String text, Map<String, Long> defines)
      throws SyntaxException {
    return fenceEditor(text, ReadOptions.defaults().withDefines(defines));
  }

  /** Returns an editor of the fences in a program's text, which is read as {@link #parse} does. */
  public static FenceEditor fenceEditor(String text, ReadOptions options) throws SyntaxException {
    Source source = sourceOf(text, options);
    return formatOf(source, options).fenceEditor(source, options);
  }

  /**
   * Whether a search of a directory should take the file. One that is named like a program is taken
   * whatever it holds, so that a damaged test is reported and not passed over.
   */
  public static boolean looksLikeProgram(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.startsWith("._")) {
      return false; // macOS keeps a file's attributes under this name
    }
    if (FORMATS.stream().anyMatch(format -> format.isFoundByName(name))) {
      return true;
    }
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Source start = new Source(SourceText.decode(in.readNBytes(SNIFFED_BYTES)).text());
      return FORMATS.stream().anyMatch(format -> format.isFoundByContent(start));
    } catch (SyntaxException notText) {
      return false;
    } catch (IOException unreadable) {
      return true; // reading it will say why
    }
  }

  /** Only C has a use for a macro that is not a number. */
  private static void requireNumbers(ReadOptions options) throws SyntaxException {
    for (String macro : options.compiler().macros()) {
      if (!options.defines().containsKey(macro.split("=", 2)[0])) {
        throw new SyntaxException(
            0,
            0,
            "",
            "-D "
                + macro
                + ": except for C, expected NAME=VALUE with a whole number of at most 64 bits");
      }
    }
  }

  private static Source sourceOf(String text, ReadOptions options) throws SyntaxException {
    if (text.length() > InputLimits.BYTES) {
      throw InputLimits.tooLarge();
    }
    return new Source(text, options.stop());
  }

  private static InputFormat formatOf(Source source, ReadOptions options) throws SyntaxException {
    for (InputFormat format : FORMATS) {
      if (format.recognizes(source, options)) {
        return format;
      }
    }
    throw unknownFormat(source);
  }

  private static SyntaxException unknownFormat(Source source) {
    int start = source.skipSpace(0);
    return start == source.length()
        ? source.error(0, "the file is empty")
        : source.error(
            start,
            "this is not a program: a litmus test starts with 'PPC', an automaton with 'thread',"
                + " and an algorithm with a declaration such as 'shared int x;'");
  }
}
