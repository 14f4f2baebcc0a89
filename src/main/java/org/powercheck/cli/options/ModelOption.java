package org.powercheck.cli.options;

import org.powercheck.power.Model;
import picocli.CommandLine.Option;

/** {@code --model}. */
public final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "power|paper",
      description = "When an address counts as settled; paper allows more. Default: power.")
  private Model model = Model.POWER;

  public Model model() {
    return model;
  }
}
