package org.powercheck.cli.options;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Degree;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --degree}. */
public final class DegreeOption {
  @Option(
      names = "--degree",
      paramLabel = "N|full|free",
      converter = Reader.class,
      description =
          "The SMT query for robustness: normal forms of N parts, of |P|+3 parts for |P| threads, or any order of events. Below full, finding nothing proves nothing.")
  private @Nullable Degree degree;

  /** Reads a degree. */
  static final class Reader implements ITypeConverter<Degree> {
    @Override
    public Degree convert(String text) {
      try {
        return switch (text.toLowerCase(Locale.ROOT)) {
          case "full" -> new Degree.Full();
          case "free" -> new Degree.Free();
          default -> new Degree.Parts(Integer.parseInt(text));
        };
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "expected full, free or a whole number from 1 to "
                + Degree.Parts.MOST
                + ", not '"
                + text
                + "'");
      }
    }
  }

  /** Returns the degree, if the user set one. */
  public Optional<Degree> given() {
    return Optional.ofNullable(degree);
  }

  /** Returns a degree as the option spells it; nothing for the default. */
  public static Optional<String> spelling(Degree degree) {
    if (degree instanceof Degree.Parts parts) {
      return Optional.of(Integer.toString(parts.count()));
    }
    return degree instanceof Degree.Automatic
        ? Optional.empty()
        : Optional.of(degree instanceof Degree.Full ? "full" : "free");
  }
}
