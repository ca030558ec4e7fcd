package org.clfgen.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clfgen.maven.Workspace.BROKEN;
import static org.clfgen.maven.Workspace.MODEL;
import static org.clfgen.maven.Workspace.WARNED;
import static org.clfgen.maven.Workspace.messages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.codehaus.plexus.util.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The second build of a module with one file. */
class IncrementalTest {
  private Workspace module;
  private Path source;
  private Path controller;
  private String generated;

  @BeforeEach
  void buildOnce(@TempDir Path folder) throws IOException {
    module = new Workspace(folder);
    source = module.write("main/A.clf", MODEL);
    module.build();
    controller = module.output("p/A.java");
    generated = Files.readString(controller);
  }

  @Test
  void aTouchedFileIsUpToDate() throws IOException {
    Files.setLastModifiedTime(source, FileTime.fromMillis(4_000_000_000_000L));

    Generation.Result result = module.build();

    assertThat(result.translated()).isZero();
    assertThat(result.written()).isEmpty();
  }

  @Test
  void anEditOfTheSameSizeAndTimeIsSeen() throws IOException {
    FileTime time = Files.getLastModifiedTime(source);
    Files.setLastModifiedTime(module.write("main/A.clf", MODEL.replace("= 1", "= 3")), time);

    assertThat(module.build().written()).contains(controller);
  }

  @Test
  void onlyANewFileIsCompiled() throws IOException {
    module.write("main/B.clf", MODEL);

    assertThat(module.build().translated()).isEqualTo(1);
  }

  @Test
  void aNewPluginCompilesAgainButLeavesEqualOutputUntouched() throws IOException {
    Generation.Result result = Generation.run(module.request("main", "2", false), new Claims());

    assertThat(result.translated()).isEqualTo(1);
    assertThat(result.written()).isEmpty();
  }

  @Test
  void warningsAreReplayedAndCanStillRefuse() throws IOException {
    module.write("main/A.clf", WARNED);
    List<String> warnings = messages(module.build());

    Generation.Result strict = Generation.run(module.request("main", "1", true), new Claims());

    assertThat(strict.translated()).isZero();
    assertThat(messages(strict)).isNotEmpty().isEqualTo(warnings);
    assertThat(strict.translations()).noneMatch(translation -> translation.accepted(true));
  }

  @Test
  void aMissingOutputIsRepaired() throws IOException {
    Files.delete(controller);

    assertThat(module.build().written()).containsExactly(controller);
  }

  @Test
  void anEditedOutputIsRepaired() throws IOException {
    Files.writeString(controller, "class A {}");
    module.build();

    assertThat(controller).hasContent(generated);
  }

  @Test
  void whatAKilledBuildLeftIsRepaired() throws IOException {
    Files.delete(controller);
    module.write("out/p/.A.java.clfgen-999999999.tmp", generated.substring(0, 100));
    module.build();

    assertThat(module.outputs()).containsExactly("p/A.java", "p/APlant.java");
    assertThat(controller).hasContent(generated);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "{\"entries\": [{\"execu", "{}", "null", "{\"entries\": [{}]}", "\0\0\0\0"})
  void aDamagedLedgerIsMadeAnew(String damaged) throws IOException {
    Files.writeString(module.ledger(), damaged);

    assertThat(module.build().translated()).isEqualTo(1);
    assertThat(module.build().translated()).isZero();
  }

  @Test
  void aRefusedFileKeepsItsLastClassesAndFailsEveryTime() throws IOException {
    module.write("main/A.clf", BROKEN);
    module.build();

    assertThat(messages(module.build())).singleElement().asString().contains("A.clf:4:6: error");
    assertThat(controller).hasContent(generated);

    Files.delete(source);
    module.build();

    assertThat(module.outputs()).isEmpty();
  }

  @Test
  void aMovedFileTakesItsNewPackageAndLeavesNoFolder() throws IOException {
    Files.delete(source);
    module.write("main/com/example/B.clf", MODEL);
    module.build();

    assertThat(module.outputs()).containsExactly("com/example/B.java", "com/example/BPlant.java");
    assertThat(module.output("p")).doesNotExist();
  }

  @Test
  void aRenamedSystemLosesItsOldClasses() throws IOException {
    module.write("main/A.clf", "system B\n" + MODEL);
    module.build();

    assertThat(module.outputs()).containsExactly("p/B.java", "p/BPlant.java");
  }

  @Test
  void othersFilesOutliveADeletedFile() throws IOException {
    module.write("out/p/Mine.java", "class Mine {}");
    module.write("out/p/FromTheCommandLine.java", generated);
    module.write("out/p/A.java", "class A { /* Now written by hand. */ }");
    Files.delete(source);
    module.build();

    assertThat(module.outputs())
        .containsExactly("p/A.java", "p/FromTheCommandLine.java", "p/Mine.java");
  }

  @Test
  void theBuildOfACopyLeavesTheOriginalAlone(@TempDir Path elsewhere) throws IOException {
    FileUtils.copyDirectoryStructure(module.base().toFile(), elsewhere.toFile());
    Workspace copy = new Workspace(elsewhere);
    Files.delete(elsewhere.resolve("main/A.clf"));
    copy.build();

    assertThat(copy.outputs()).isEmpty();
    assertThat(module.outputs()).hasSize(2);
  }
}
