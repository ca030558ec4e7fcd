package org.clfgen.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostTest {
  @TempDir Path folder;

  @Test
  void aDraftThatIsNotCommittedLeavesTheOldFileAndNothingElse() throws IOException {
    Path path = Files.writeString(folder.resolve("a.txt"), "old");
    try (AtomicFile file = new AtomicFile(path)) {
      file.writer().append("new").flush();
      AtomicFile.discardAbandonedDrafts(folder);
      assertThat(folder.toFile().list()).hasSize(2);
    }

    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.txt");
  }

  @Test
  void workersKeepTheOrderAndPassOnWhatATaskThrows() {
    List<Integer> items = IntStream.range(0, 1000).boxed().toList();
    IOException trouble = new IOException();

    assertThat(Workers.map(items, item -> item)).isEqualTo(items);
    assertThatThrownBy(
            () ->
                Workers.map(
                    items,
                    item -> {
                      throw trouble;
                    }))
        .isSameAs(trouble);
  }
}
