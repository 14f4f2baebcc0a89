package org.powercheck.solver.natives;

import com.microsoft.z3.Native;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * Z3's native library in this process. Two kinds of Java bindings may be on the class path. Those
 * in z3-turnkey, which users of the API get, unpack that jar's library afresh in every process.
 * Z3's own, which the launcher puts first, let us load it from a cache instead, and otherwise look
 * for the system's.
 *
 * @param isLoaded whether the bindings can be used
 * @param problem why the library in the jar is not in use, if it is not
 */
public record Z3Library(boolean isLoaded, Optional<String> problem) {
  /** The property that keeps Z3's own bindings from loading a library. */
  private static final String SKIP_LOAD = "z3.skipLibraryLoad";

  private static final class Once {
    static final Z3Library LOADED = attempt();
  }

  /** Loads the library when it is first called, and says how that went. */
  public static Z3Library load() {
    return Once.LOADED;
  }

  private static Z3Library attempt() {
    Optional<String> problem = Optional.empty();
    boolean linked = false;
    try {
      if (System.getProperty(SKIP_LOAD) == null && bindingsCanSkipLoading()) {
        linkBundled();
        System.setProperty(SKIP_LOAD, "true");
        linked = true;
      }
    } catch (IOException | LinkageError failure) {
      problem = Optional.of(causeOf(failure));
    }
    try {
      Native.getFullVersion();
      return new Z3Library(true, problem);
    } catch (LinkageError failure) {
      return new Z3Library(false, Optional.of(problem.orElse(causeOf(failure))));
    } finally {
      if (linked) {
        System.clearProperty(SKIP_LOAD);
      }
    }
  }

  /** Reads the class instead of trying it, since a class that fails to start is lost for good. */
  private static boolean bindingsCanSkipLoading() throws IOException {
    try (InputStream code = Native.class.getResourceAsStream("Native.class")) {
      return code != null
          && new String(code.readAllBytes(), StandardCharsets.ISO_8859_1).contains(SKIP_LOAD);
    }
  }

  private static void linkBundled() throws IOException {
    Bundle bundle = new Bundle();
    try {
      link(bundle, LibraryCache.of(System.getenv()).provide(bundle));
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError unusableCache) {
      link(bundle, unpackForThisRun(bundle));
    }
  }

  private static Path unpackForThisRun(Bundle bundle) throws IOException {
    try {
      Path folder = Files.createTempDirectory("powercheck");
      folder.toFile().deleteOnExit();
      for (String file : bundle.files()) {
        folder.resolve(file).toFile().deleteOnExit();
        bundle.unpack(file, folder.resolve(file));
      }
      return folder;
    } catch (IOException failure) {
      throw new IOException(
          "it cannot be unpacked in the cache or the temporary folder: " + failure.getMessage(),
          failure);
    }
  }

  private static void link(Bundle bundle, Path folder) {
    for (String file : bundle.loadOrder()) {
      System.load(folder.resolve(file).toAbsolutePath().toString());
    }
  }

  private static String causeOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure.getMessage() == null && cause != null
        ? causeOf(cause)
        : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
