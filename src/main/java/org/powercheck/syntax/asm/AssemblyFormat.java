package org.powercheck.syntax.asm;

import java.util.Locale;
import java.util.regex.Pattern;
import org.powercheck.program.Program;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.fence.AssemblyFences;
import org.powercheck.syntax.text.InputFormat;
import org.powercheck.syntax.text.Source;

/** Assembly as an input: a text that starts with a directive, or a {@code .s} file. */
public final class AssemblyFormat implements InputFormat {
  private static final Pattern MAIN = Pattern.compile("(?m)^[ \\t]*+main[ \\t]*+:");

  @Override
  public boolean recognizes(Source source, ReadOptions options) {
    boolean named =
        options
            .file()
            .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".s"))
            .isPresent();
    return (named && MAIN.matcher(source.text()).find()) || startsWithDirective(source);
  }

  private static boolean startsWithDirective(Source source) {
    int at = source.skipSpace(0);
    while (source.charAt(at) == '#') {
      at = source.skipSpace(source.lineEnd(at));
    }
    return source.charAt(at) == '.' && Character.isLetter(source.charAt(at + 1));
  }

  @Override
  public Program read(String fallbackName, Source source, ReadOptions options)
      throws SyntaxException {
    return options.separatesFences()
        ? AsmReader.parseForRepair(fallbackName, source)
        : AsmReader.parse(fallbackName, source);
  }

  @Override
  public FenceEditor fenceEditor(Source source, ReadOptions options) throws SyntaxException {
    return new AssemblyFences(source, AsmReader.parseForRepair("program", source));
  }
}
