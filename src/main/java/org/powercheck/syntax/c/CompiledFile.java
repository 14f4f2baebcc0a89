package org.powercheck.syntax.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.powercheck.program.Compilation;
import org.powercheck.syntax.CompilerOptions;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SourceText;
import org.powercheck.syntax.SyntaxException;

/** The assembly that a C text was compiled to, and how. */
record CompiledFile(String assembly, Compilation compilation) {
  /** The lines that only describe the source: positions, comments and the labels of both. */
  private static final Pattern DESCRIPTION =
      Pattern.compile("#.*|\\.(loc|file|ident|cfi_\\w+)\\b.*|\\.L\\w+:.*|");

  /** Compiles a text where it lies; one that is in no file is copied to the workspace first. */
  static CompiledFile of(String name, String text, ReadOptions options, Workspace workspace)
      throws IOException, SyntaxException {
    Path headers = workspace.unpackHeaders();
    List<String> userFlags = userFlags(options);
    List<String> flags = new ArrayList<>(userFlags);
    Path file = options.file().orElse(Path.of(name.replaceAll("[^\\w.+-]", "_") + ".c"));
    if (options.file().isEmpty() || !holds(file, text)) {
      flags.addAll(List.of("-iquote", String.valueOf(file.toAbsolutePath().getParent())));
      file = workspace.write("source/" + file.getFileName(), text.getBytes(UTF_8));
    }
    Compiler.Result result =
        Compiler.compile(options.compiler().command(), file, flags, workspace, headers);
    Compiler compiler = result.compiler();
    String assembly = result.assembly();
    return new CompiledFile(
        assembly,
        new Compilation(
            compiler.name(), compiler.version(), compiler.flags(), userFlags, digest(assembly)));
  }

  /** Of two definitions of a macro the later counts, so the most specific option comes last. */
  private static List<String> userFlags(ReadOptions options) {
    CompilerOptions given = options.compiler();
    List<String> flags = new ArrayList<>();
    for (Path folder : given.includes()) {
      flags.add("-I" + (folder.toString().isEmpty() ? "." : folder));
    }
    flags.addAll(given.flags());
    for (Map.Entry<String, Long> constant : options.defines().entrySet()) {
      String start = constant.getKey() + "=";
      if (given.macros().stream().noneMatch(macro -> macro.startsWith(start))) {
        flags.add("-D" + start + constant.getValue());
      }
    }
    given.macros().forEach(macro -> flags.add("-D" + macro));
    return flags;
  }

  /** Compilers take no wide encodings, which give away their zero bytes. */
  private static boolean holds(Path file, String text) throws IOException, SyntaxException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    SourceText saved = SourceText.read(file);
    return saved.text().equals(text) && !new String(saved.encode("x"), UTF_8).contains("\0");
  }

  private static String digest(String assembly) {
    CRC32 sum = new CRC32();
    assembly
        .lines()
        .map(String::strip)
        .takeWhile(line -> !(line.startsWith(".section") && line.contains(".debug_")))
        .filter(line -> !DESCRIPTION.matcher(line).matches())
        .forEach(line -> sum.update((line + "\n").getBytes(UTF_8)));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
