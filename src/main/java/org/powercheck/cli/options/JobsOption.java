package org.powercheck.cli.options;

import picocli.CommandLine.Option;

/** {@code --jobs}, for every command that works on several programs. */
public final class JobsOption {
  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "Programs to work on at once. Default: one for each core.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  public int count() {
    return jobs;
  }
}
