package org.powercheck.fence.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.powercheck.program.Command;
import org.powercheck.program.Program;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.ReadOptions;

class TemplateTest {
  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("litmus"))) {
      return files.filter(Programs::looksLikeProgram).sorted().toList();
    }
  }

  /** The lower bound is about the template, so it must be the very program that the text is. */
  @ParameterizedTest
  @MethodSource("programs")
  void withTheWrittenFencesItIsTheInput(Path file) throws Exception {
    Program input = Programs.read(file);
    FenceEditor editor = Programs.fenceEditor(input.source(), Map.of());
    List<Site> sites = editor.places().stream().map(Site::open).toList();
    Template template = new Template(input, editor, ReadOptions.defaults(), sites);
    Program same = template.program(template.written());
    assertThat(steps(same)).isEqualTo(steps(input));
  }

  private static List<List<Object>> steps(Program program) {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .filter(next -> !(next.command() instanceof Command.Skip))
        .map(next -> List.<Object>of(next.source().line(), next.command()))
        .toList();
  }
}
