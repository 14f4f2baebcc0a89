package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;
import org.powercheck.solver.natives.NativeLibraries;

/**
 * The entry point that Z3's Java bindings call to load their native libraries. The library that
 * normally provides it unpacks 35 MB on every run and has no option against that, so the build
 * leaves that library out and this class, which keeps the files in a cache, takes its place.
 */
public final class TurnKey {
  private TurnKey() {}

  /** Loads the libraries for this platform from the resources under a prefix. */
  public static void load(String prefix, Function<String, InputStream> resources) {
    NativeLibraries.load(prefix, resources);
  }
}
