package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.cli.io.OutputFile;
import org.powercheck.cli.result.Format;
import org.powercheck.report.table.Csv;
import org.w3c.dom.Element;

class RecordTest {
  @TempDir Path folder;

  private Path named(String file, String name) throws IOException {
    return Samples.write(folder, file, Samples.MP.replace("PPC MP", "PPC " + name));
  }

  private static List<String> listing(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void witnessesOfOneNameNeverOverwriteEachOtherAndAllReplay() throws IOException {
    Path first = named("a/t.litmus", "MP");
    Path second = named("b/t.litmus", "MP");
    Path third = named("c/t.litmus", "MP-2");
    Path out = folder.resolve("new/out");
    Invocation.check("--witness-dir", out, first, second, third);
    assertThat(listing(out)).hasSize(9).contains("MP.svg", "MP-2.dot", "MP-2-2.json");
    assertThat(Invocation.of("replay", second, out.resolve("MP-2.json")).code()).isZero();

    Invocation.check("--witness-dir", out, first, second, third);
    assertThat(listing(out)).as("the same run again").hasSize(9);
    Invocation.check("--witness-dir", out, named("d/t.litmus", "MP"));
    assertThat(listing(out)).as("another run").hasSize(12);
    assertThat(Files.readString(out.resolve("MP.json"))).contains(first.toString());
  }

  @Test
  void runsThatRaceLoseNoFile() throws IOException {
    List<String> stems =
        IntStream.range(0, 40)
            .parallel()
            .mapToObj(n -> new ArtifactFolder(folder).save("t", Map.of(".a", "" + n, ".b", "" + n)))
            .toList();
    for (int n = 0; n < stems.size(); n++) {
      assertThat(Path.of(stems.get(n) + ".a")).hasContent("" + n);
      assertThat(Path.of(stems.get(n) + ".b")).hasContent("" + n);
    }
  }

  @Test
  void aNameIsNeverAPath() throws IOException {
    Path out = folder.resolve("out");
    Invocation.check("--witness-dir", out, named("a", "../up"), named("b", "-" + "x".repeat(400)));
    assertThat(listing(out)).hasSize(6).contains("_._up.json", "_" + "x".repeat(99) + ".svg");
  }

  @Test
  void cellsAreNeverFormulas() throws IOException {
    List<String> cells = List.of("=1+1", "+x", "-x", "@x", " =x", "\t=x", "a,\"b\"", "2+2W");
    try (CSVParser parser = CSVParser.parse(Csv.row(cells), CSVFormat.DEFAULT)) {
      assertThat(parser.getRecords().get(0))
          .containsExactly("'=1+1", "'+x", "'-x", "'@x", "' =x", "' =x", "a,\"b\"", "2+2W");
    }
    assertThat(Invocation.check("--format=csv", named("t.litmus", "=1+A1")).out())
        .startsWith("file,name,verdict,")
        .contains(",'=1+A1,not-robust,false,none,");
  }

  @Test
  void controlCharactersReachNoTerminal() throws IOException {
    Path good = named("a\033[2J\nb.litmus", "MP");
    Path bad = Samples.write(folder, "c\033.litmus", Samples.MP.replace("li r1", "\033[1m r1"));
    for (Format format : Format.values()) {
      Invocation run = Invocation.check("--format", format, good, bad);
      assertThat(run.out() + run.err()).doesNotContain("\033").doesNotContain("\nb.litmus");
    }
    assertThat(Invocation.check("--format=jsonl", good).field("file")).containsExactly("" + good);
  }

  @Test
  void junitHasACaseForEachProgram() throws Exception {
    named("s/a<&\"\1.litmus", "]]><x>");
    Samples.write(folder, "s/b.litmus", Samples.FENCED);
    Samples.write(folder, "s/c.litmus", Samples.MISSPELLED);
    Path xml = folder.resolve("reports/junit.xml");
    Path html = folder.resolve("reports/page.html");
    assertThat(Invocation.check("--junit", xml, "--report", html, folder.resolve("s")).code())
        .isEqualTo(2);
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(xml.toFile())
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors").map(suite::getAttribute))
        .containsExactly("3", "1", "1");
    Element first = (Element) suite.getElementsByTagName("testcase").item(0);
    assertThat(first.getAttribute("name")).isEqualTo("]]><x>");
    assertThat(
            IntStream.range(0, first.getAttributes().getLength())
                .mapToObj(at -> first.getAttributes().item(at).getNodeName()))
        .as("the attributes that Jenkins's schema allows")
        .containsExactlyInAnyOrder("classname", "name", "time");
    assertThat(first.getTextContent()).contains("lwz r3,0(r4)");
    assertThat(Files.readString(html)).contains("</html>");
    assertThat(listing(xml.getParent())).hasSize(2);
  }

  @Test
  void anExpectedViolationPassesInJunit() throws IOException {
    Path table = Samples.write(folder, "t.tsv", "file\tverdict\na.litmus\tnot-robust\n");
    Path xml = folder.resolve("junit.xml");
    Invocation.check("--junit", xml, "--expect", table, named("a.litmus", "MP"));
    assertThat(Files.readString(xml)).contains("tests=\"1\" failures=\"0\" errors=\"0\"");
  }

  @Test
  void anOutputThatCannotBeWrittenOrWouldReplaceAnInputStopsTheRunAtOnce() throws IOException {
    Path program = named("a.litmus", "MP");
    Path other = named("b.litmus", "MP");
    Path table = Samples.write(folder, "t.tsv", "file\tverdict\na.litmus\trobust\n");
    for (Invocation run :
        List.of(
            Invocation.check("--report", other, program),
            Invocation.check("--junit", table, "--expect", table, program),
            Invocation.check("--report", folder, program),
            Invocation.check("--junit", table.resolve("x.xml"), program),
            Invocation.check("--witness-dir", table, program))) {
      assertThat(run.code()).isEqualTo(2);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).containsAnyOf("cannot write", "will not overwrite");
    }
    assertThat(other).hasContent(Samples.MP);
  }

  @Test
  void replacingAFileKeepsItsLinkAndPermissions() throws IOException {
    Path target = Samples.write(folder, "target", "old");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), target);
    new OutputFile(link).writeText(writer -> writer.write("new"));
    assertThat(link).isSymbolicLink().hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-r-----");
  }

  /** A limit on the size of files fails a write as a full disk does: after the file is made. */
  private static String withRoomFor(int blocks, Object... arguments) throws Exception {
    List<String> words =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f " + blocks + " && exec \"$@\"", "sh"));
    words.addAll(Invocation.commandLine("-XX:-UsePerfData", arguments));
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes());
    assertThat(process.waitFor()).as(printed).isEqualTo(2);
    return printed;
  }

  @Test
  void aFullDiskLeavesNoEmptyOrPartialFile() throws Exception {
    Path out = folder.resolve("out");
    Path program = named("a.litmus", "MP");
    for (int blocks : List.of(0, 5)) {
      assertThat(withRoomFor(blocks, "check", "--engine=explicit", "--witness-dir", out, program))
          .contains("cannot write " + out);
      assertThat(out).isEmptyDirectory();
    }
    assertThat(withRoomFor(0, "fence", "--solver=smtinterpol", "--output-dir", out, program))
        .contains("cannot write " + out);
    assertThat(out).isEmptyDirectory();
  }
}
