package org.powercheck.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that the user asked for. It is replaced in one step, so that it is never half written. A
 * file that cannot be written is a {@link UsageException}.
 */
public final class OutputFile {
  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content<S> {
    void writeTo(S sink) throws IOException;
  }

  private final Path path;

  /** Makes the file's folder and checks that the file can be written, before work is spent. */
  public OutputFile(Path path) {
    this.path = path;
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a directory");
      }
      if (Files.exists(path) && !Files.isWritable(path)) {
        throw new IOException("permission denied");
      }
      if (!isDevice()) {
        makeFolder(target().resolveSibling(""));
      }
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  /** Makes a folder, if need be, and checks that files can be made in it. */
  public static void makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(folder)) {
      throw new IOException("permission denied");
    }
  }

  public static UsageException cannotWrite(Path path, IOException cause) {
    return new UsageException("cannot write " + path + ": " + Failure.causeOf(cause));
  }

  /** Replaces the file by text in UTF-8. */
  public void writeText(Content<Writer> content) {
    replace(
        stream -> {
          Writer writer = new OutputStreamWriter(stream, UTF_8);
          content.writeTo(writer);
          writer.flush();
        });
  }

  /** Replaces the file, keeping its permissions and any link that leads to it. */
  public void write(byte[] bytes) {
    replace(stream -> stream.write(bytes));
  }

  private void replace(Content<OutputStream> content) {
    try {
      if (isDevice()) {
        fill(path, StandardOpenOption.APPEND, content);
        return;
      }
      Path target = target();
      String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36);
      Path draft = target.resolveSibling(".powercheck-" + unique + ".tmp");
      try {
        fill(draft, StandardOpenOption.CREATE_NEW, content);
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  private static void fill(Path file, StandardOpenOption how, Content<OutputStream> content)
      throws IOException {
    try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(file, how))) {
      content.writeTo(stream);
    }
  }

  /**
   * Whether the path is like {@code /dev/null} or {@code /dev/stdout}, and must not be replaced.
   */
  private boolean isDevice() {
    return (Files.exists(path) && !Files.isRegularFile(path))
        || (path.startsWith("/dev") && Files.isSymbolicLink(path));
  }

  private Path target() throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }
}
