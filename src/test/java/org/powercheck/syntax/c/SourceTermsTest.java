package org.powercheck.syntax.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.Programs;

/** Instructions and memory have the user's lines and names, whichever way they were compiled. */
class SourceTermsTest {
  private static final String ATOMICS =
      """
      typedef struct { int _value; } word;
      static inline int swap(word *w, int v) {
        return __atomic_exchange_n(&w->_value, v, __ATOMIC_RELAXED);
      }
      """;

  private static final String LOCK =
      """
      #include "my_atomics.h"
      struct lock { long owner; word taken; };
      static inline void take(struct lock *l) {
        while (swap(&l->taken, 1)) {}
      }
      """;

  private static final String MAIN =
      """
      #include <pthread.h>
      #include <stdlib.h>
      #include "lock.h"
      typedef struct cell { int key; struct cell *next; } cell;
      struct lock locks[2];
      cell *volatile head;
      volatile int grid[2][3];
      struct pair { volatile int left, right; };
      void *work(void *argument) {
        static volatile int visits;
        take(&locks[1]);
        cell *fresh = malloc(sizeof *fresh);
        fresh->next = head;
        head = fresh;
        ((struct pair *)argument)->right = grid[1][2]++ + visits++;
        return fresh->next ? fresh->next->next : 0;
      }
      int main(void) {
        struct pair mine = {0, 0};
        pthread_t first, second;
        pthread_create(&first, 0, work, &mine);
        pthread_create(&second, 0, work, &mine);
        void *result;
        pthread_join(first, &result);
        head = result;
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "clang, -O2 -gdwarf-5",
    "clang, -O2 -gdwarf-4",
    "clang, -O0",
    "gcc, -O2 -gdwarf-5",
    "gcc, -O3 -gdwarf-4",
    "gcc, -O0"
  })
  void linesAndNames(String compiler, String flags) throws Exception {
    // The name of a folder that holds the user's own files does not make them a library.
    Path project = Files.createDirectory(folder.resolve("atomics lab"));
    Files.writeString(project.resolve("my_atomics.h"), ATOMICS);
    Files.writeString(project.resolve("lock.h"), LOCK);
    Path file = Files.writeString(project.resolve("main.c"), MAIN);
    Program program = Programs.read(file, Toolchain.with(compiler, flags.split(" ")));

    List<SourceSpan> reserving =
        program.threads().get(1).instructions().stream()
            .filter(it -> it.command() instanceof Command.Load load && load.reserve())
            .map(Instruction::source)
            .toList();
    assertThat(reserving).isNotEmpty();
    for (SourceSpan span : reserving) {
      assertThat(span.where()).isEqualTo("lock.h:4");
      assertThat(span.text()).isEqualTo("while (swap(&l->taken, 1)) {}");
      assertThat(span.origin().orElseThrow().callers()).containsExactly("main.c:11");
      assertThat(span.written().text()).startsWith("lwarx");
    }

    List<String> names =
        program.memory().variables().stream()
            .flatMap(
                it -> LongStream.range(0, it.size()).mapToObj(i -> it.nameAt(it.address() + i)))
            .toList();
    assertThat(names)
        .contains("locks[1].taken", "head", "grid[1][2]", "visits", "mine.right")
        .contains("cell#1.next", "cell#2.next");
  }
}
