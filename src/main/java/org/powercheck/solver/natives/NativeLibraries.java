package org.powercheck.solver.natives;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;

/** Loads the native libraries in a jar: from the user's cache, or else from a temporary folder. */
public final class NativeLibraries {
  private NativeLibraries() {}

  /**
   * Loads the libraries for this platform from the resources under a prefix.
   *
   * @throws UnsatisfiedLinkError if there are none, or they cannot be unpacked or linked
   */
  public static void load(String prefix, Function<String, InputStream> resources) {
    try {
      Bundle bundle = new Bundle(prefix, resources);
      try {
        link(bundle, LibraryCache.of(System.getenv()).provide(bundle));
      } catch (IOException | InvalidPathException | UnsatisfiedLinkError unusableCache) {
        link(bundle, unpackForThisRun(bundle));
      }
    } catch (IOException failure) {
      UnsatisfiedLinkError error = new UnsatisfiedLinkError(failure.toString());
      error.initCause(failure);
      throw error;
    }
  }

  private static Path unpackForThisRun(Bundle bundle) throws IOException {
    Path folder = Files.createTempDirectory("powercheck");
    folder.toFile().deleteOnExit();
    for (String file : bundle.files()) {
      folder.resolve(file).toFile().deleteOnExit();
      bundle.unpack(file, folder.resolve(file));
    }
    return folder;
  }

  private static void link(Bundle bundle, Path folder) {
    for (String file : bundle.loadOrder()) {
      System.load(folder.resolve(file).toAbsolutePath().toString());
    }
  }
}
