package org.powercheck.syntax.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.powercheck.syntax.SourceText;

/**
 * A temporary folder in which a compiler finds the bundled headers and leaves its output. The
 * compiler is ended and the folder removed on closing, and also if Java exits first.
 */
final class Workspace implements AutoCloseable {
  /** The bundled headers, each without its {@code .h}. */
  static final List<String> HEADERS =
      List.of(
          ("alloca assert dat3m errno genmc inttypes limits linux/futex malloc math poll"
                  + " powercheck-target pthread sched semaphore signal stdatomic stdint stdio stdlib"
                  + " string strings sys/param sys/random sys/syscall sys/time sys/types time unistd"
                  + " syscall threads verifier")
              .split(" ", -1));

  /** What reports call the folder of the headers, whose real name changes from run to run. */
  static final String HEADERS_ALIAS = "/powercheck-headers";

  private static final int POLL_MILLIS = 10;

  /** What a process left. Each output is cut one byte past the size of the largest program. */
  record Output(boolean succeeded, String standard, String errors) {}

  private final Path folder;
  private final BooleanSupplier stop;
  private final Thread atExit = new Thread(this::clear, "powercheck-compiler-cleanup");
  private @Nullable Process running;
  private boolean cleared;

  Workspace(BooleanSupplier stop) throws IOException {
    this.stop = stop;
    folder = Files.createTempDirectory("powercheck-").toAbsolutePath();
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  /** Unpacks the headers, and returns their folder. */
  Path unpackHeaders() throws IOException {
    for (String name : HEADERS) {
      try (InputStream in = Workspace.class.getResourceAsStream("include/" + name + ".h")) {
        write("include/" + name + ".h", Objects.requireNonNull(in, name).readAllBytes());
      }
    }
    return folder.resolve("include");
  }

  synchronized Path write(String name, byte[] content) throws IOException {
    checkOpen();
    Path file = folder.resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    return Files.write(file, content);
  }

  /**
   * Runs a command, without a shell and with nothing on its input.
   *
   * @throws CancellationException if it has to be stopped
   */
  Output run(List<String> command, List<String> arguments) throws IOException {
    List<String> words = new ArrayList<>(command);
    words.addAll(arguments);
    File standard = folder.resolve("output").toFile();
    File errors = folder.resolve("errors").toFile();
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectOutput(standard).redirectError(errors);
    builder.environment().put("TMPDIR", folder.toString());
    Process process = start(builder);
    try {
      process.getOutputStream().close();
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (stop.getAsBoolean()) {
          throw new CancellationException("the compiler was stopped");
        }
        if (Math.max(standard.length(), errors.length()) > SourceText.MAX_BYTES) {
          return new Output(false, head(standard), head(errors));
        }
      }
      return new Output(process.exitValue() == 0, head(standard), head(errors));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the compiler was interrupted");
    } finally {
      endProcess();
    }
  }

  private synchronized Process start(ProcessBuilder builder) throws IOException {
    checkOpen();
    running = builder.start();
    return running;
  }

  private void checkOpen() {
    if (cleared) {
      throw new CancellationException("Java is exiting");
    }
  }

  private static String head(File file) throws IOException {
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return new String(in.readNBytes(SourceText.MAX_BYTES + 1), UTF_8);
    }
  }

  private synchronized void endProcess() {
    if (running != null && running.isAlive()) {
      List<ProcessHandle> children = running.descendants().toList();
      running.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      running.onExit().join();
    }
  }

  private synchronized void clear() {
    cleared = true;
    endProcess();
    delete(folder.toFile());
  }

  private static void delete(File file) {
    File[] entries = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File entry : entries == null ? new File[0] : entries) {
      delete(entry);
    }
    file.delete();
  }

  @Override
  public void close() {
    clear();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The hook runs anyway, and finds nothing left to do.
    }
  }
}
