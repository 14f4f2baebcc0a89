package org.powercheck.cli.suite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.syntax.SourceText;
import org.powercheck.syntax.SyntaxException;

/** Something that should hold a program. */
public sealed interface Input {
  /** The argument that stands for standard input. */
  String STANDARD_INPUT = "-";

  /** The size of the largest file that {@link #data} reads. */
  int MAX_DATA_BYTES = 256 << 20;

  /** Returns the file, as given or found. */
  String file();

  /** Reads at most so many bytes. Standard input is read once and kept. */
  byte[] bytes(int most) throws IOException, SyntaxException;

  /** Reads the text of a program. */
  default SourceText text() throws IOException, SyntaxException {
    return SourceText.decode(bytes(SourceText.MAX_BYTES + 1));
  }

  /** Reads a witness, a table or an index, which may be far larger than a program. */
  @SuppressWarnings("deprecation") // For other callers than this one.
  default String data() throws IOException, SyntaxException {
    byte[] bytes = bytes(MAX_DATA_BYTES + 1);
    if (bytes.length > MAX_DATA_BYTES) {
      throw new IOException("the file is larger than " + (MAX_DATA_BYTES >> 20) + " MiB");
    }
    return SourceText.decodeAnySize(bytes).text();
  }

  /** Returns where the file is, if it is on disk. */
  default Optional<Path> path() {
    return Optional.empty();
  }

  /** Returns the name for a program that states none: the file's, without folder or extension. */
  default String name() {
    String base = file().substring(file().lastIndexOf('/') + 1);
    int dot = base.lastIndexOf('.');
    return base.isEmpty() ? file() : dot > 0 ? base.substring(0, dot) : base;
  }

  /** Returns the single file that a command-line argument names. */
  static Input of(String argument, InputStream standardInput) {
    if (argument.equals(STANDARD_INPUT)) {
      return new Piped(standardInput);
    }
    if (argument.isEmpty()) {
      return new Unusable(argument, new IOException("the file name is empty"));
    }
    try {
      return new OnDisk(argument, Path.of(argument));
    } catch (InvalidPathException e) {
      return new Unusable(argument, new IOException("not a file name: " + e.getReason(), e));
    }
  }

  /** A file. */
  record OnDisk(String file, Path location) implements Input {
    @Override
    public byte[] bytes(int most) throws IOException {
      try (InputStream stream = Files.newInputStream(location)) {
        return stream.readNBytes(most);
      }
    }

    @Override
    public Optional<Path> path() {
      return Optional.of(location);
    }
  }

  /** Standard input. */
  final class Piped implements Input {
    private final InputStream stream;
    private byte @Nullable [] kept;

    Piped(InputStream stream) {
      this.stream = stream;
    }

    @Override
    public String file() {
      return STANDARD_INPUT;
    }

    @Override
    public String name() {
      return "stdin";
    }

    @Override
    public byte[] bytes(int most) throws IOException {
      if (kept == null) {
        kept = stream.readNBytes(most);
      }
      return kept.clone();
    }
  }

  /** A path that leads to no program. It keeps its place in the suite, and fails when read. */
  record Unusable(String file, Exception cause) implements Input {
    @Override
    public byte[] bytes(int most) throws IOException, SyntaxException {
      if (cause instanceof SyntaxException syntax) {
        throw syntax;
      }
      throw cause instanceof IOException io ? io : new IOException(cause);
    }
  }
}
