package org.powercheck.cli.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Switches off Java's optimizing compiler for a suite of many litmus tests. Each test is over in a
 * moment, so that compiler would take more time than it saves.
 */
public final class OptimizingCompiler {
  private static final int MANY_TESTS = 500;

  private OptimizingCompiler() {}

  /** Chooses the compilers for the files that this process is about to work on. */
  public static void suit(List<String> files) {
    if (Launcher.isPresent() && isWasteFor(files)) {
      try {
        if (!isChosenByUser()) {
          switchOff();
        }
      } catch (IOException | JMException | RuntimeException | LinkageError unavailable) {
        // This Java has no such switch, or there is no temporary folder. Only time is lost.
      }
    }
  }

  private static boolean isWasteFor(List<String> files) {
    return files.stream().filter(file -> file.endsWith(".litmus")).count() >= MANY_TESTS;
  }

  private static boolean isChosenByUser() {
    HotSpotDiagnosticMXBean java =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return Stream.of("TieredCompilation", "TieredStopAtLevel", "CompilationMode")
        .anyMatch(name -> java.getVMOption(name).getOrigin() != VMOption.Origin.DEFAULT);
  }

  private static void switchOff() throws IOException, JMException {
    Path directive = Files.createTempFile("powercheck", ".json");
    try {
      Files.writeString(directive, "[{match: \"*.*\", c2: {Exclude: true}}]");
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "compilerDirectivesAdd",
              new Object[] {new String[] {'"' + directive.toString() + '"'}},
              new String[] {String[].class.getName()});
    } finally {
      Files.delete(directive);
    }
  }
}
