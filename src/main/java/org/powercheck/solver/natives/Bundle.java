package org.powercheck.solver.natives;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.zip.ZipEntry;

/** The native libraries that z3-turnkey's jar holds for this platform. */
final class Bundle {
  private final String folder = String.join("/", "com/microsoft/z3", system(), architecture(), "");
  private final Properties contents = new Properties();

  /** Reads the list of libraries; throws if the jar has none for this platform. */
  Bundle() throws IOException {
    try (InputStream in = open("turnkey.xml")) {
      contents.loadFromXML(in);
    }
  }

  private static String system() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (name.startsWith("windows")) {
      return "windows";
    }
    return name.startsWith("mac") ? "osx" : name;
  }

  private static String architecture() {
    String name = System.getProperty("os.arch");
    return switch (name) {
      case "x86_64" -> "amd64";
      case "i386" -> "x86";
      default -> name;
    };
  }

  /** Returns the names of the files that must lie side by side. */
  List<String> files() {
    return list("bundled-libraries.");
  }

  /** Returns the names of the files to load, in order. */
  List<String> loadOrder() {
    return list("load-commands.");
  }

  private List<String> list(String key) {
    List<String> items = new ArrayList<>();
    while (contents.containsKey(key + items.size())) {
      items.add(contents.getProperty(key + items.size()));
    }
    return items;
  }

  /** Returns a file's size and checksum, which the jar's directory gives without unpacking it. */
  Fingerprint fingerprint(String file) throws IOException {
    URL url = Bundle.class.getResource("/".concat(folder).concat(file));
    if (url == null || !(url.openConnection() instanceof JarURLConnection jar)) {
      throw new IOException(file + " is not in a jar");
    }
    ZipEntry entry = jar.getJarEntry();
    return new Fingerprint(entry.getSize(), entry.getCrc());
  }

  void unpack(String file, Path target) throws IOException {
    try (InputStream in = open(file)) {
      Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private InputStream open(String file) throws IOException {
    InputStream in = Bundle.class.getResourceAsStream("/".concat(folder).concat(file));
    if (in == null) {
      throw new FileNotFoundException("none is bundled for " + system() + " on " + architecture());
    }
    return in;
  }
}
