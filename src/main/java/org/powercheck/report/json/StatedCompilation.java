package org.powercheck.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.powercheck.program.Compilation;
import org.powercheck.program.Program;
import org.powercheck.syntax.CompilerOptions;

/** What a witness says of how its program was compiled. */
public record StatedCompilation(String version, List<String> flags, String digest) {
  /** The flags that are taken from a witness. Some others could make the compiler run a program. */
  private static final Pattern HARMLESS =
      Pattern.compile("-[DUI][^-].*|-O\\w*|-g\\w?|-std=\\w+|-mcpu=\\w+|-fno-[\\w-]+");

  static void write(JsonGenerator json, Compilation compilation) throws IOException {
    json.writeObjectFieldStart("compilation");
    json.writeStringField("version", compilation.version());
    json.writeArrayFieldStart("flags");
    for (String flag : compilation.userFlags()) {
      json.writeString(flag);
    }
    json.writeEndArray();
    json.writeStringField("digest", compilation.digest());
    json.writeEndObject();
  }

  static StatedCompilation read(Field compilation) throws IOException {
    List<String> flags = new ArrayList<>();
    for (Field flag : compilation.get("flags").elements()) {
      flags.add(text(flag));
    }
    return new StatedCompilation(
        text(compilation.get("version")), flags, text(compilation.get("digest")));
  }

  private static String text(Field field) throws IOException {
    if (!field.node().isTextual()) {
      throw field.expected("a string");
    }
    return field.node().asText();
  }

  /** Returns options that compile as the witness says, except where the given ones differ. */
  public CompilerOptions under(CompilerOptions given) {
    CompilerOptions options =
        CompilerOptions.defaults()
            .withCommand(
                given.command().isEmpty()
                    ? new String[] {version.contains("clang") ? "clang" : "gcc"}
                    : given.command().toArray(String[]::new))
            .withFlags(flags.stream().filter(HARMLESS.asMatchPredicate()).toArray(String[]::new))
            .withFlags(given.flags().toArray(String[]::new));
    for (Path folder : given.includes()) {
      options = options.withInclude(folder);
    }
    for (String macro : given.macros()) {
      options = options.withMacro(macro);
    }
    return options;
  }

  /** Says so if the compiler has made other code for a program than the witness is about. */
  public Optional<String> change(Program program) {
    return program
        .compilation()
        .filter(now -> !now.digest().equals(digest))
        .map(
            now ->
                "the compiler's output has changed. The witness was made with "
                    + describe(version, flags)
                    + ", and this program with "
                    + describe(now.version(), now.userFlags())
                    + ". Use the same source, compiler and flags, or check the program again");
  }

  private static String describe(String version, List<String> flags) {
    return version + (flags.isEmpty() ? "" : " and " + String.join(" ", flags));
  }
}
