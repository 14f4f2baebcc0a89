package org.powercheck.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTextTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false", "UTF-8,true", "ISO-8859-1,false", "UTF-16LE,true", "UTF-16LE,false",
    "UTF-16BE,true", "UTF-16BE,false", "UTF-32LE,true", "UTF-32LE,false", "UTF-32BE,true"
  })
  void savesAnEditAsTheFileWasSaved(String encoding, boolean marked) throws SyntaxException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String saved = (marked ? "\ufeff" : "") + Texts.LITMUS.replace("\n", end);
      SourceText source = SourceText.decode(saved.getBytes(Charset.forName(encoding)));
      assertThat(source.text()).isEqualTo(Texts.LITMUS);
      assertThat(source.encode(source.text() + "é\n"))
          .isEqualTo((saved + "é" + end).getBytes(Charset.forName(encoding)));
    }
  }

  @Test
  void keepsMixedLineEnds() throws SyntaxException {
    for (String mixed : List.of("a\r\nb\nc\r\n", "a\rb\r\nc\r\n", "a\r\r\nb\r\r\n")) {
      SourceText source = SourceText.decode(mixed.getBytes(UTF_8));
      assertThat(source.text().lines()).containsExactlyElementsOf(mixed.lines().toList());
      assertThat(source.encode(source.text())).isEqualTo(mixed.getBytes(UTF_8));
    }
  }

  @Test
  void readsEachWayOfTypingAsTheCleanText() {
    List<UnaryOperator<String>> ways =
        List.of(
            text -> "\ufeff" + text,
            text -> text.replace("\n", "\r\n"),
            text -> text.replace("\n", "\r"),
            text -> text.replace(' ', '\t'),
            text -> text.replace(' ', '\u00a0'),
            text -> text.replace(" ", " \u200b"),
            text -> "\n \n" + text.replace("\n", "  \n\n"),
            text -> text.replace("lw", "LW").replace("r3", "R3").replace("beq", "BEQ"),
            text -> text.replace("write ", "WRITE ").replace("transition", "Transition"),
            String::strip);
    for (String clean : List.of(Texts.LITMUS, Texts.AUTOMATA)) {
      for (UnaryOperator<String> way : ways) {
        assertThat(Runs.meaning(Runs.parse(way.apply(clean))))
            .isEqualTo(Runs.meaning(Runs.parse(clean)));
      }
    }
  }

  @Test
  void refusesWhatIsNoProgram() {
    assertThatThrownBy(() -> SourceText.decode(new byte[] {0x7f, 'E', 'L', 'F', 0, 0, 1, 2}))
        .hasMessageContaining("binary file");
    assertThatThrownBy(() -> SourceText.decode(new byte[SourceText.MAX_BYTES + 1]))
        .hasMessageContaining("limit of 8 MiB");
    assertThat(Runs.refusal(" \n")).isEqualTo("1:1: the file is empty");
    assertThat(Runs.refusal("\n  Dear reader,")).startsWith("2:3: this is not a program");
  }

  @Test
  void findsProgramsByContentAndDamagedOnesByName(@TempDir Path folder)
      throws IOException, SyntaxException {
    Path automata = Files.writeString(folder.resolve("a b+c.txt"), Texts.AUTOMATA);
    assertThat(Programs.read(automata).name()).isEqualTo("a b+c");
    assertThat(
            List.of(
                automata,
                Files.writeString(folder.resolve("test"), Texts.LITMUS),
                Files.writeString(folder.resolve("empty.LITMUS"), "")))
        .allMatch(Programs::looksLikeProgram);
    assertThat(
            List.of(
                Files.writeString(folder.resolve("notes.txt"), "thread safety is hard"),
                Files.writeString(folder.resolve("README"), "PPC tests live here"),
                Files.writeString(folder.resolve("a.litmus.expected"), "Test a Allowed"),
                Files.write(folder.resolve("._a.litmus"), new byte[] {0, 5, 22, 7}),
                Files.write(folder.resolve("a.out"), new byte[] {0x7f, 'E', 0, 1, 0, 0})))
        .noneMatch(Programs::looksLikeProgram);
  }
}
