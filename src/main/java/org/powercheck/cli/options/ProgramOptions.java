package org.powercheck.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.syntax.CompilerOptions;
import org.powercheck.syntax.ReadOptions;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How programs are read, for every command that reads them. */
public final class ProgramOptions {
  @Option(
      names = "-D",
      paramLabel = "NAME[=VALUE]",
      converter = Definition.class,
      description = "Set a constant of a .pwr program, or define a macro for C.")
  private List<String> definitions = new ArrayList<>();

  @Option(names = "-I", paramLabel = "DIR", description = "Look for C headers in this folder too.")
  private List<Path> includes = new ArrayList<>();

  @Option(
      names = "--cc",
      paramLabel = "clang|gcc|COMMAND",
      description = "The C compiler. Default: clang, or else gcc, if it can target ppc64le.")
  private String command = "";

  @Option(
      names = "--cflags",
      paramLabel = "FLAGS",
      parameterConsumer = ShellWords.NextArgument.class,
      description = "More flags for the C compiler, as one argument, such as \"-O1 -std=c11\".")
  private List<String> flags = new ArrayList<>();

  /** A name, perhaps with a value. */
  static final class Definition implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (text.isEmpty() || text.startsWith("=")) {
        throw new TypeConversionException("expected a name before '='");
      }
      return text;
    }
  }

  /** Returns what the options ask of the reader. */
  public ReadOptions reading() {
    CompilerOptions compiler =
        CompilerOptions.defaults().withCommand(ShellWords.ofCommand(command));
    for (Path folder : includes) {
      compiler = compiler.withInclude(folder);
    }
    Map<String, Long> constants = new LinkedHashMap<>();
    for (String definition : definitions) {
      compiler = compiler.withMacro(definition);
      String[] parts = definition.split("=", 2);
      try {
        constants.put(
            parts[0], new Converters.Constant().convert(parts.length > 1 ? parts[1] : ""));
      } catch (TypeConversionException onlyForC) {
        constants.remove(parts[0]);
      }
    }
    for (String line : flags) {
      compiler = compiler.withFlags(ShellWords.of("--cflags", line));
    }
    return ReadOptions.defaults().withDefines(constants).withCompiler(compiler);
  }
}
