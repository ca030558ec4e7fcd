package org.clfgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenerateCommandTest extends CommandTest {
  @Test
  void thePackageComesFromTheFileThenItsFolderThenTheOption() throws IOException {
    Path out = folder.resolve("out");
    Path stated = write("src/main/clf/a/Stated.clf", "package b\n" + DECAY);
    Path placed = write("src/main/clf/c/d/Placed.clf", DECAY);
    Path loose = write("Loose.clf", DECAY);

    Result result = clfgen("generate", stated, placed, loose, loose, "-o", out, "--package", "e");

    assertThat(result.code()).isZero();
    assertThat(result.out()).hasLineCount(6);
    assertThat(filesIn(out))
        .containsExactlyInAnyOrder(
            "b/Stated.java",
            "b/StatedPlant.java",
            "c/d/Placed.java",
            "c/d/PlacedPlant.java",
            "e/Loose.java",
            "e/LoosePlant.java");
  }

  @Test
  void writesCInOneFolder() throws IOException {
    Path out = folder.resolve("out");
    Path file = write("Pump.clf", "package b\n" + DECAY);

    Result result =
        clfgen("generate", file, "-o", out, "--language=c", "--precision=single", "--self-test");

    assertThat(result.code()).isZero();
    assertThat(filesIn(out)).containsExactlyInAnyOrder("Pump.h", "Pump.c", "Pump_self_test.c");
    assertThat(out.resolve("Pump.h")).content().contains("typedef float Pump_real;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--language=rust", "--precision=half", "--precision=single", "--self-test"})
  void refusesATargetThatDoesNotExist(String option) throws IOException {
    Result result =
        clfgen("generate", write("Pump.clf", DECAY), "-o", folder.resolve("out"), option);

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(option.replaceFirst("=.*", ""));
  }

  @Test
  void writesNothingIfAFileIsRefused() throws IOException {
    Path out = folder.resolve("out");

    Result result =
        clfgen("generate", write("Good.clf", DECAY), write("Bad.clf", "state x"), "-o", out);

    assertThat(result.code()).isEqualTo(1);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Pump", "PumpPlant", "PUMP"})
  void refusesTwoFilesThatClaimOneClass(String name) throws IOException {
    Path out = folder.resolve("out");
    Path first = write("Pump.clf", DECAY);
    Path second = write("Other.clf", "system " + name + "\n" + DECAY);

    Result result = clfgen("generate", first, second, "-o", out);

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains(first.toString(), second.toString(), name);
    assertThat(out).doesNotExist();
  }

  @Test
  void oneUnwritableSourceLeavesTheOthersUnwritten() throws IOException {
    Path out = folder.resolve("out");
    Files.createDirectories(out.resolve("clf/generated/PumpPlant.java"));

    Result result = clfgen("generate", write("Pump.clf", DECAY), "-o", out);

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains("PumpPlant.java: error: cannot write: it is a folder");
    assertThat(filesIn(out)).isEmpty();
  }

  @Test
  void neverReplacesAHandWrittenSource() throws IOException {
    Path own = write("out/clf/generated/PumpPlant.java", "class PumpPlant {}");
    Result result = clfgen("generate", write("Pump.clf", DECAY), "-o", folder.resolve("out"));

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains(own + ", which clfgen did not write");
    assertThat(own).hasContent("class PumpPlant {}");
    assertThat(filesIn(folder.resolve("out"))).hasSize(1);
  }

  @Test
  void rewritesOnlyWhatChanged() throws IOException {
    Path model = write("Pump.clf", DECAY);
    Path controller = folder.resolve("clf/generated/Pump.java");
    clfgen("generate", model, "-o", folder);
    FileTime old = FileTime.fromMillis(0);
    Files.setLastModifiedTime(controller, old);

    clfgen("generate", model, "-o", folder);
    assertThat(Files.getLastModifiedTime(controller)).isEqualTo(old);

    clfgen("generate", model, "-o", folder, "--set", "k=3");
    assertThat(Files.getLastModifiedTime(controller)).isNotEqualTo(old);
  }
}
