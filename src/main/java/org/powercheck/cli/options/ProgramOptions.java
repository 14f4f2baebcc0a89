package org.powercheck.cli.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.powercheck.syntax.ReadOptions;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How programs are read, for every command that reads them. */
public final class ProgramOptions {
  @Option(
      names = "-D",
      paramLabel = "NAME=VALUE",
      converter = {Name.class, Converters.Constant.class},
      description = "Set a constant of a .pwr program.")
  private Map<String, Long> defines = new LinkedHashMap<>();

  /** The name of a constant. */
  static final class Name implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (text.isEmpty()) {
        throw new TypeConversionException("expected a name before '='");
      }
      return text;
    }
  }

  /** Returns what the options ask of the reader. */
  public ReadOptions reading() {
    return ReadOptions.defaults().withDefines(defines);
  }
}
