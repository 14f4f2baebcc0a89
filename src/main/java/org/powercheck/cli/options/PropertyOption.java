package org.powercheck.cli.options;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Property;
import org.powercheck.cli.io.UsageException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** {@code --property}. */
public final class PropertyOption {
  @Option(
      names = "--property",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      converter = Name.class,
      completionCandidates = Names.class,
      description =
          "What must hold on Power: any of robustness, assertions and liveness, separated by commas. If assertions are named, a litmus test's condition is one. Default: robustness, and for check the assertions in the code.")
  private @Nullable List<Property> properties;

  /** Reads a property. */
  public static final class Name implements ITypeConverter<Property> {
    @Override
    public Property convert(String text) throws Exception {
      return Converters.choice(Property.class).convert(text.strip());
    }
  }

  /** The values of the option. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Converters.labels(Property.class).iterator();
    }
  }

  /** Returns the options with the properties that the user chose, if any. */
  public CheckOptions applyTo(CheckOptions options) {
    if (properties == null) {
      return options;
    }
    if (properties.isEmpty()) {
      throw new UsageException("--property names none of " + String.join(", ", new Names()));
    }
    return options.withProperties(Set.copyOf(properties));
  }
}
