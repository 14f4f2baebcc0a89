package org.powercheck.solver.natives;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;

/**
 * Unpacked libraries, in a folder that only the user can enter. A file is checked each time before
 * it is used, and appears by renaming, so processes that race to fill the cache all succeed.
 *
 * @param root powercheck's folder among the user's caches
 */
record LibraryCache(Path root) {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");

  /** Returns the cache that the environment names, by the XDG convention. */
  static LibraryCache of(Map<String, String> environment) throws IOException {
    Path base = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
    if (!base.isAbsolute()) {
      base = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), ".cache");
    }
    if (!base.isAbsolute()) {
      throw new IOException("the user has no home directory");
    }
    return new LibraryCache(base.resolve("powercheck"));
  }

  /** Returns a folder that holds the bundle's files intact; throws if the cache is unusable. */
  Path provide(Bundle bundle) throws IOException {
    long version = 0;
    for (String file : bundle.files()) {
      version = 31 * version + bundle.fingerprint(file).crc();
    }
    Path folder = root.resolve("native-".concat(Long.toHexString(version)));
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root, privateFolder());
    }
    if (isPosix()) {
      checkOwned(Files.readAttributes(root, PosixFileAttributes.class));
    }
    enter(folder);
    for (String file : bundle.files()) {
      if (!bundle.fingerprint(file).matches(folder.resolve(file))) {
        Path draft = Files.createTempFile(folder, file, ".part");
        try {
          bundle.unpack(file, draft);
          Files.move(draft, folder.resolve(file), StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(draft);
        }
      }
    }
    return folder;
  }

  private void enter(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, privateFolder());
    }
    if (isPosix()) {
      PosixFileAttributes attributes =
          Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      checkOwned(attributes);
      if (!OWNER_ONLY.containsAll(attributes.permissions())) {
        throw new IOException(folder + " is open to other users");
      }
    }
  }

  /**
   * A user without a name, as in many containers, cannot be compared with the owner; but such a
   * user is not root, and so can enter a private folder only by owning it.
   */
  private void checkOwned(PosixFileAttributes folder) throws IOException {
    String user = System.getProperty("user.name");
    if (!(user.equals("?") || user.equals(folder.owner().getName()))
        || folder.permissions().contains(PosixFilePermission.GROUP_WRITE)
        || folder.permissions().contains(PosixFilePermission.OTHERS_WRITE)) {
      throw new IOException(root + " can be changed by other users");
    }
  }

  private boolean isPosix() {
    return root.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private FileAttribute<?>[] privateFolder() {
    return isPosix()
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(OWNER_ONLY)}
        : new FileAttribute<?>[0];
  }
}
