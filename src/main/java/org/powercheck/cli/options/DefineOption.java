package org.powercheck.cli.options;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code -D}, for every command that reads programs. */
public final class DefineOption {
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

  public Map<String, Long> defines() {
    return defines;
  }
}
