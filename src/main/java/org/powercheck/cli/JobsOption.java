package org.powercheck.cli;

import picocli.CommandLine.Option;

/** {@code --jobs}, for every command that works on several programs. */
final class JobsOption {
  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "Programs to work on at once. Default: one for each core.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  int count() {
    return jobs;
  }
}
