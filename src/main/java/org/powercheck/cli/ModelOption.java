package org.powercheck.cli;

import org.powercheck.power.Model;
import picocli.CommandLine.Option;

/** {@code --model}. */
final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "power|paper",
      description = "When an address counts as settled; paper allows more. Default: power.")
  private Model model = Model.POWER;

  Model model() {
    return model;
  }
}
