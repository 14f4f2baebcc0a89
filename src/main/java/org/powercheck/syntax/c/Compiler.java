package org.powercheck.syntax.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.powercheck.syntax.SourceText;
import org.powercheck.syntax.SyntaxException;

/**
 * An installed Clang or GCC that is known to target ppc64le.
 *
 * @param flags those that keep its output to plain integer instructions, and describe the source
 */
record Compiler(List<String> command, String version, List<String> flags) {
  private static final String COMMON_FLAGS =
      "-O2 -g -mcpu=power8 -mno-vsx -mno-altivec -msoft-float -fno-pic -fno-pie -fno-jump-tables"
          + " -fno-stack-protector -U_FORTIFY_SOURCE -fno-asynchronous-unwind-tables"
          + " -ftls-model=local-exec -fno-builtin";
  private static final String CLANG_FLAGS =
      "--target=powerpc64le-linux-gnu -nostdlibinc "
          + COMMON_FLAGS
          + " -fno-vectorize -fno-slp-vectorize -mllvm -combiner-store-merging=false";
  private static final String GCC_FLAGS =
      COMMON_FLAGS
          + " -fno-tree-vectorize -fno-store-merging -fno-section-anchors"
          + " -fno-tree-loop-distribute-patterns";

  private static final List<String> CLANG = List.of("clang");
  private static final List<String> CROSS_GCC = List.of("powerpc64le-linux-gnu-gcc");
  private static final List<String> GCC = List.of("gcc");
  private static final String ADVICE =
      "Install Clang ('apt install clang', 'dnf install clang' or 'brew install llvm') or GCC for"
          + " Power ('apt install gcc-powerpc64le-linux-gnu'), or name a compiler with --cc";

  /** The most lines of a compiler's errors that are passed on. */
  private static final int MOST_LINES = 200;

  private static final Map<List<String>, Compiler> KNOWN = new ConcurrentHashMap<>();

  /** What a compiler made of a file. */
  record Result(Compiler compiler, String assembly) {}

  /**
   * Compiles a file with the first compiler that works, among those that a user's choice stands
   * for.
   *
   * @throws SyntaxException with the compiler's own words as its text, if the file has an error
   */
  static Result compile(
      List<String> choice, Path file, List<String> userFlags, Workspace workspace, Path headers)
      throws IOException, SyntaxException {
    Compiler known = KNOWN.get(choice);
    if (known != null) {
      return known.resultOf(known.run(file, userFlags, workspace, headers), headers);
    }
    List<String> reasons = new ArrayList<>();
    for (List<String> command : candidates(choice)) {
      String name = "'" + String.join(" ", command) + "'";
      Workspace.Output answer;
      try {
        answer = workspace.run(command, List.of("--version"));
      } catch (IOException missing) {
        reasons.add(name + " is not installed or cannot be run");
        continue;
      }
      String about = answer.standard();
      Compiler compiler =
          new Compiler(
              command,
              about.lines().findFirst().orElse("").strip(),
              List.of((about.contains("clang") ? CLANG_FLAGS : GCC_FLAGS).split(" ", -1)));
      Workspace.Output output = compiler.run(file, userFlags, workspace, headers);
      if (isForPower(output) || compiler.works(workspace, headers)) {
        KNOWN.put(choice, compiler);
        return compiler.resultOf(output, headers);
      }
      reasons.add(name + " cannot compile for ppc64le");
    }
    throw new SyntaxException(
        0, 0, "", "no C compiler for Power: " + String.join("; ", reasons) + ". " + ADVICE);
  }

  private static boolean isForPower(Workspace.Output output) {
    return output.succeeded() && output.standard().contains(".abiversion");
  }

  /** Tells a compiler that is at fault from a file that is. */
  private boolean works(Workspace workspace, Path headers) throws IOException {
    Path probe = workspace.write("probe.c", "void probe(void) {}\n".getBytes(UTF_8));
    return isForPower(run(probe, List.of(), workspace, headers));
  }

  private static List<List<String>> candidates(List<String> choice) {
    if (choice.isEmpty()) {
      return List.of(CLANG, CROSS_GCC, GCC);
    }
    return choice.equals(GCC) ? List.of(CROSS_GCC, GCC) : List.of(choice);
  }

  String name() {
    return String.join(" ", command);
  }

  private Result resultOf(Workspace.Output output, Path headers) throws SyntaxException {
    if (output.standard().getBytes(UTF_8).length > SourceText.MAX_BYTES) {
      int limit = SourceText.MAX_BYTES >> 20;
      throw new SyntaxException(
          0, 0, "", "the compiler's output is larger than the limit of " + limit + " MiB");
    }
    if (output.succeeded()) {
      return new Result(this, output.standard());
    }
    String said = output.errors().replace(headers.toString(), Workspace.HEADERS_ALIAS);
    String first =
        said.lines()
            .filter(line -> line.contains("error"))
            .findFirst()
            .map(": "::concat)
            .orElse("");
    throw new SyntaxException(
        0,
        0,
        said.lines().limit(MOST_LINES).collect(Collectors.joining("\n")),
        name() + " could not compile it" + first);
  }

  private Workspace.Output run(Path file, List<String> userFlags, Workspace workspace, Path headers)
      throws IOException {
    List<String> words = new ArrayList<>(flags);
    words.addAll(userFlags);
    words.addAll(List.of("-isystem", headers.toString()));
    words.addAll(List.of("-include", headers.resolve("powercheck-target.h").toString()));
    words.add("-fdebug-prefix-map=" + headers + "=" + Workspace.HEADERS_ALIAS);
    // A name that starts with one of these would be taken for an option, or a file of options.
    boolean marked = file.toString().startsWith("-") || file.toString().startsWith("@");
    words.addAll(List.of("-S", "-o", "-", "-x", "c", (marked ? "./" : "") + file));
    return workspace.run(command, words);
  }
}
