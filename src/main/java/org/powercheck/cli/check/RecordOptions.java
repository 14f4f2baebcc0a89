package org.powercheck.cli.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.cli.io.OutputFile;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.suite.Input;
import org.powercheck.syntax.Programs;
import picocli.CommandLine.Option;

/** The files that {@code check} can write. */
final class RecordOptions {
  @Option(
      names = "--witness-dir",
      paramLabel = "DIR",
      description =
          "Save each violation, failure and hang there as .json, .dot and .svg. Nothing is overwritten.")
  private @Nullable Path witnessDir;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write all results as one self-contained page.")
  private @Nullable Path report;

  @Option(names = "--junit", paramLabel = "FILE.xml", description = "Write JUnit XML for CI.")
  private @Nullable Path junit;

  /** Prepares the files, and throws if one cannot be written or would replace an input. */
  List<CheckRecorder> open(
      List<Input> inputs, CheckOptions options, Map<String, Long> defines, Terminal terminal)
      throws IOException {
    if (report != null && junit != null && normal(report).equals(normal(junit))) {
      throw new UsageException("--report and --junit name the same file");
    }
    List<CheckRecorder> recorders = new ArrayList<>();
    Path reproducers = Objects.requireNonNullElse(witnessDir, ArtifactFolder.DISAGREEMENTS);
    recorders.add(new DisagreementRecorder(reproducers, options, terminal));
    if (report != null) {
      recorders.add(new HtmlRecorder(apartFrom(inputs, report)));
    }
    if (junit != null) {
      recorders.add(new JunitRecorder(apartFrom(inputs, junit)));
    }
    if (witnessDir != null) {
      recorders.add(new WitnessRecorder(witnessDir, defines));
    }
    return recorders;
  }

  private static Path normal(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** In {@code --report *.litmus}, the first program has become the option's value. */
  private static OutputFile apartFrom(List<Input> inputs, Path output) throws IOException {
    if (Files.isRegularFile(output)) {
      if (Programs.looksLikeProgram(output)) {
        throw new UsageException("will not overwrite " + output + ": it holds a program");
      }
      for (Path input : inputs.stream().flatMap(next -> next.path().stream()).toList()) {
        if (Files.exists(input) && Files.isSameFile(input, output)) {
          throw new UsageException("will not overwrite " + output + ": it is an input");
        }
      }
    }
    return new OutputFile(output);
  }
}
