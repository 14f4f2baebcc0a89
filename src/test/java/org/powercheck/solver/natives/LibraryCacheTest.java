package org.powercheck.solver.natives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LibraryCacheTest {
  @TempDir Path folder;

  @Test
  void isFilledByARaceThenReusedAndRepaired() throws Exception {
    LibraryCache cache = new LibraryCache(folder.resolve("new/powercheck"));
    Bundle bundle = new Bundle();
    FutureTask<Path> rival = new FutureTask<>(() -> cache.provide(new Bundle()));
    new Thread(rival).start();
    Path libraries = cache.provide(bundle);
    assertThat(rival.get()).isEqualTo(libraries);
    assertThat(libraries.toFile().list()).containsExactlyInAnyOrderElementsOf(bundle.files());

    String name = bundle.loadOrder().get(0);
    Path file = libraries.resolve(name);
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    cache.provide(bundle);
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();

    try (RandomAccessFile damaged = new RandomAccessFile(file.toFile(), "rw")) {
      damaged.writeLong(-1);
    }
    assertThat(bundle.fingerprint(name).matches(file)).isFalse();
    cache.provide(bundle);
    assertThat(bundle.fingerprint(name).matches(file)).isTrue();

    Files.setPosixFilePermissions(libraries, PosixFilePermissions.fromString("rwxr-xr-x"));
    assertThatThrownBy(() -> cache.provide(bundle)).hasMessageContaining("other users");
  }

  @Test
  void isNotUsedWhereOthersCanWrite() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThatThrownBy(() -> new LibraryCache(folder).provide(new Bundle()))
        .hasMessageContaining("other users");
  }

  @Test
  void followsTheXdgConvention() throws IOException {
    assertThat(LibraryCache.of(Map.of("XDG_CACHE_HOME", "/c", "HOME", "/h")).root())
        .isEqualTo(Path.of("/c/powercheck"));
    assertThat(LibraryCache.of(Map.of("XDG_CACHE_HOME", "relative", "HOME", "/h")).root())
        .isEqualTo(Path.of("/h/.cache/powercheck"));
    assertThatThrownBy(() -> LibraryCache.of(Map.of("HOME", ""))).isInstanceOf(IOException.class);
  }
}
