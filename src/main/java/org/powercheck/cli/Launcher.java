package org.powercheck.cli;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Java's side of {@code bin/powercheck}. That script stays as the parent of this process, so that
 * it can tell powercheck's exit codes from those of a Java that has failed.
 */
final class Launcher {
  /** What the launcher wants added to our exit codes; 0 without a launcher. */
  private static final int EXIT_OFFSET = Integer.getInteger("powercheck.exitOffset", 0);

  /** Codes above this stand for signals, and pass unchanged. */
  private static final int SIGNALS = 128;

  private static final int HANG_UP = SIGNALS + 1;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private Launcher() {}

  /** Ends the process, so that the user sees this exit code. */
  static void exit(int code) {
    System.exit(code < SIGNALS ? code + EXIT_OFFSET : code);
  }

  /** Has this process end if the launcher is killed, since SIGKILL cannot be passed on. */
  static void endWithLauncher() {
    if (EXIT_OFFSET != 0) {
      Thread watcher = new Thread(Launcher::watchParent, "powercheck-launcher-watcher");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  private static void watchParent() {
    Optional<ProcessHandle> launcher = ProcessHandle.current().parent();
    while (launcher.isPresent()) {
      LockSupport.parkNanos(POLL_NANOS);
      if (hasOtherParentThan(launcher.get())) {
        System.exit(HANG_UP);
      }
    }
  }

  private static boolean hasOtherParentThan(ProcessHandle launcher) {
    try {
      Optional<ProcessHandle> parent = ProcessHandle.current().parent();
      return parent.isPresent() && parent.get().pid() != launcher.pid();
    } catch (OutOfMemoryError searchFillsHeap) {
      return false;
    }
  }
}
