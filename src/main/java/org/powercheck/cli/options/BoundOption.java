package org.powercheck.cli.options;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import picocli.CommandLine.Option;

/** {@code --bound}. */
public final class BoundOption {
  @Option(
      names = "--bound",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description =
          "Most times that the SMT engine runs any one instruction. Default: "
              + CheckOptions.DEFAULT_BOUND
              + ".")
  private @Nullable Integer bound;

  /** Returns the bound, if the user set one. */
  public OptionalInt given() {
    return bound == null ? OptionalInt.empty() : OptionalInt.of(bound);
  }

  /** Returns the user's bound, or else the default. */
  public int bound() {
    return given().orElse(CheckOptions.DEFAULT_BOUND);
  }
}
