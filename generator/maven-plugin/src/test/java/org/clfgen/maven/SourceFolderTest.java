package org.clfgen.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.clfgen.host.FileTrouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceFolderTest {
  @TempDir Path root;

  @Test
  void takesModelsButNoEditorFilesAndNamesTheirPackages() throws IOException {
    touch("Z.clf", "a/b/A.clf", "notes.txt", ".#Z.clf", "._Z.clf", "Z.clf~", "folder.clf/x");

    assertThat(new SourceFolder(root, List.of(), List.of(), "p").scan())
        .containsExactly(
            new ModelFile(root.resolve("Z.clf"), "p"),
            new ModelFile(root.resolve("a/b/A.clf"), "a.b"));
  }

  @Test
  void excludesWinOverIncludes() throws IOException {
    touch("A.clf", "arm/B.clf", "arm/draft/C.clf");

    assertThat(
            new SourceFolder(root, List.of("arm/"), Arrays.asList(null, " **/draft/"), "p").scan())
        .extracting(ModelFile::path)
        .containsExactly(root.resolve("arm/B.clf"));
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    touch("A.clf");

    assertThatIOException()
        .isThrownBy(new SourceFolder(root.resolve("A.clf"), List.of(), List.of(), "p")::scan)
        .satisfies(e -> assertThat(FileTrouble.reason(e)).endsWith("A.clf is not a folder"));
  }

  private void touch(String... names) throws IOException {
    for (String name : names) {
      new Workspace(root).write(name, "");
    }
  }
}
