package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.powercheck.cli.Samples.FENCED;
import static org.powercheck.cli.Samples.MP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathsTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Samples.write(folder, name, text);
  }

  private List<String> files(Invocation run) {
    return run.field("file").stream().map(file -> file.replace(folder + "/", "")).toList();
  }

  private static Invocation check(Object path) {
    return Invocation.check("--format=jsonl", path);
  }

  @Test
  void aDirectoryIsSearchedInOrderAndOtherFilesAreCounted() throws IOException {
    write("b.litmus", MP);
    write("a dir/x+y z.litmus", FENCED);
    write("no-extension", FENCED);
    write("notes.txt", "These are notes.\n");
    write("._b.litmus", "\0\5\26\7");
    write(".git/c.litmus", MP);
    Invocation run = check(folder);
    assertThat(files(run)).containsExactly("a dir/x+y z.litmus", "b.litmus", "no-extension");
    assertThat(run.err()).contains("3 programs: 2 robust, 1 not robust", "3 other files");
    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  void aDamagedProgramInADirectoryIsAnError() throws IOException {
    write("a.litmus", "");
    write("b.litmus", MP.substring(20));
    write("c.txt", MP.substring(0, 80));
    Files.createSymbolicLink(folder.resolve("d.litmus"), Path.of("gone"));
    write("e.litmus", FENCED);
    Invocation run = check(folder);
    assertThat(run.field("verdict")).containsExactly("error", "error", "error", "error", "robust");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void aPathWithoutProgramsIsAnError() throws IOException {
    write("empty/README", "nothing here\n");
    write("@none", "# only a comment\n");
    for (String name : List.of("empty", "@none")) {
      assertThat(check(folder.resolve(name)))
          .matches(run -> run.code() == 2 && run.err().contains("holds no programs"));
    }
    assertThat(check(folder.resolve("gone")).err()).contains("gone: no such file");
    assertThat(check("").err()).contains("the file name is empty");
  }

  @Test
  void aLinkLoopIsFollowedOnce() throws IOException {
    write("a/t.litmus", FENCED);
    Files.createSymbolicLink(folder.resolve("a/up"), Path.of(".."));
    Invocation run = check(folder);
    assertThat(files(run)).containsExactly("a/t.litmus");
    assertThat(run.err()).contains("links back");
    assertThat(run.code()).isZero();
  }

  @Test
  void anIndexNamesFilesRelativeToItselfHoweverItWasSaved() throws IOException {
    write("z.litmus", MP);
    write("sub/a b.litmus", FENCED);
    Files.write(folder.resolve("sub/@inner"), "a b.litmus\r\n".getBytes(UTF_16));
    Files.write(
        folder.resolve("@all"), "\ufeffz.litmus \r\n\r\n# note\r\nsub/@inner".getBytes(UTF_8));
    assertThat(files(check(folder.resolve("@all")))).containsExactly("z.litmus", "sub/a b.litmus");
    assertThat(files(check("@" + write("list.txt", "z.litmus\n")))).containsExactly("z.litmus");
  }

  @Test
  void faultsInAnIndexDoNotStopTheRest() throws IOException {
    write("a.litmus", FENCED);
    write("@inner", "@outer\n");
    Invocation run = check(write("@outer", "gone.litmus\n@inner\na.litmus\n"));
    assertThat(run.field("verdict")).containsExactly("error", "error", "robust");
    assertThat(run.err())
        .contains("gone.litmus: no such file", "@outer: this index includes itself");
  }

  @Test
  void indexesNestOnlySoFar() throws IOException {
    write("a.litmus", FENCED);
    write("@deep1", "a.litmus\n");
    write("@wide1", "a.litmus\n");
    for (int depth = 2; depth <= 33; depth++) {
      write("@deep" + depth, "@deep" + (depth - 1) + "\n");
      write("@wide" + depth, ("@wide" + (depth - 1) + "\n").repeat(2));
    }
    assertThat(check(folder.resolve("@deep32")).code()).isZero();
    assertThat(check(folder.resolve("@deep33")).err()).contains("nested more than 32 deep");
    assertThat(check(folder.resolve("@wide30")).field("message"))
        .singleElement()
        .matches(message -> message.endsWith("leads to more than 10000 indexes"));
  }

  @Test
  void standardInputIsReadOnce() {
    Invocation run =
        Invocation.piping(MP, "check", "--engine=explicit", "--format=jsonl", "-", "-");
    assertThat(run.field("file")).containsExactly("-", "-");
    assertThat(run.field("verdict")).containsExactly("not-robust", "error");
  }

  @Test
  void shardsPartitionTheSuite() throws IOException {
    for (int number = 0; number < 5; number++) {
      write(number + ".litmus", FENCED);
    }
    List<String> all = new ArrayList<>();
    for (int part = 1; part <= 3; part++) {
      all.addAll(files(Invocation.check("--format=jsonl", "--shard", part + "/3", folder)));
    }
    assertThat(all).containsExactlyInAnyOrderElementsOf(files(check(folder)));
    Invocation spare = Invocation.check("--shard=6/6", folder);
    assertThat(spare.code()).isZero();
    assertThat(spare.err()).contains("this shard is empty");
  }
}
