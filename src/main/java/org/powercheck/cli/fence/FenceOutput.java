package org.powercheck.cli.fence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.cli.io.OutputFile;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.result.Format;
import org.powercheck.cli.run.Job;
import org.powercheck.cli.suite.Input;

/** Where {@code fence} puts repaired programs. */
sealed interface FenceOutput {
  /**
   * Saves a repaired text in the encoding of its input, and returns the file if there is one.
   *
   * @throws UsageException if the file cannot be written
   */
  Optional<String> save(String inputFile, Job input, String text);

  /** A repair of C is assembly, which has nothing of the input's encoding. */
  private static byte[] encode(Job input, String text) {
    return input.program().compilation().isPresent()
        ? text.getBytes(UTF_8)
        : input.text().encode(text);
  }

  /** Chooses by the options, and checks the destination before any work is spent. */
  static FenceOutput of(
      @Nullable Path file, @Nullable Path folder, Format format, int programs, Terminal terminal) {
    if (folder != null) {
      if (file != null) {
        throw new UsageException("give -o or --output-dir, not both");
      }
      return new ToFolder(new ArtifactFolder(folder));
    }
    boolean streams = programs == 1 && format == Format.TEXT;
    if (file == null) {
      return streams ? new ToStandardOutput(terminal) : new Nowhere();
    }
    if (programs != 1) {
      throw new UsageException("-o takes one program, not " + programs + "; use --output-dir");
    }
    if (!file.toString().equals(Input.STANDARD_INPUT)) {
      return new ToFile(file, new OutputFile(file));
    }
    if (!streams) {
      throw new UsageException("with -o -, the format must be text: both use standard output");
    }
    return new ToStandardOutput(terminal);
  }

  /** {@code -o}. */
  record ToFile(Path path, OutputFile file) implements FenceOutput {
    @Override
    public Optional<String> save(String inputFile, Job input, String text) {
      if (input.program().compilation().isPresent() && isSource(input)) {
        throw new UsageException(
            "the repair of C is assembly, and would replace C in " + path + "; name a .s file");
      }
      file.write(encode(input, text));
      return Optional.of(path.toString());
    }

    private boolean isSource(Job input) {
      Path target = path.toAbsolutePath().normalize();
      return path.toString().matches(".*\\.[ch]")
          || input
              .reading()
              .file()
              .filter(read -> read.toAbsolutePath().normalize().equals(target))
              .isPresent();
    }
  }

  /** {@code --output-dir}. */
  record ToFolder(ArtifactFolder folder) implements FenceOutput {
    @Override
    public Optional<String> save(String inputFile, Job input, String text) {
      String name = inputFile.substring(inputFile.lastIndexOf('/') + 1);
      String extension = name.substring(Math.max(0, name.lastIndexOf('.')));
      if (extension.equals(name) || !extension.matches("\\.[A-Za-z0-9]{1,16}")) {
        extension = "";
      }
      String stem = name.substring(0, name.length() - extension.length());
      extension = input.program().compilation().isPresent() ? ".s" : extension;
      return Optional.of(
          folder.saveBytes(stem, Map.of(extension, encode(input, text))) + extension);
    }
  }

  /** A pipe gets the very bytes that a file would; a terminal gets text that is safe to show. */
  record ToStandardOutput(Terminal terminal) implements FenceOutput {
    @Override
    public Optional<String> save(String inputFile, Job input, String text) {
      if (terminal.abilities().colour()) {
        terminal.printLines(text.lines().toList());
      } else {
        terminal.write(encode(input, text));
      }
      return Optional.empty();
    }
  }

  /** Only the results are wanted. */
  record Nowhere() implements FenceOutput {
    @Override
    public Optional<String> save(String inputFile, Job input, String text) {
      return Optional.empty();
    }
  }
}
