package org.clfgen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clfgen.law.Result;
import org.junit.jupiter.api.Test;

class CheckCommandTest extends CommandTest {
  @Test
  void printsALineForEveryFileInOrder() throws IOException {
    Path refused = CASES.resolve("refused/UndefinedName.clf");
    Path missing = folder.resolve("Missing.clf");

    Result result = clfgen("check", "--json", system("StrictFeedback"), missing, refused, folder);

    List<JsonNode> lines = result.json();
    assertThat(result.code()).isEqualTo(2);
    assertThat(lines)
        .extracting(line -> Path.of(line.get("file").asText()))
        .containsExactly(system("StrictFeedback"), missing, refused, folder);
    assertThat(lines)
        .extracting(line -> line.get("ok") + " " + line.at("/diagnostics/0/code").asText())
        .containsExactly("true ", "false unreadable", "false undefined-name", "false unreadable");
    assertThat(lines.get(1).fieldNames())
        .toIterable()
        .containsExactlyElementsOf(() -> lines.get(0).fieldNames());
    assertThat(result.err()).contains("no such file", "it is a folder");
  }

  @Test
  void jsonHoldsTheDegreesAndVerdicts() throws IOException {
    List<JsonNode> lines =
        clfgen("check", "--json", system("StrictFeedback"), system("ArmTracking")).json();

    JsonNode strict = lines.get(0);
    assertThat(strict.get("system").asText()).isEqualTo("StrictFeedback");
    assertThat(strict.get("vanishingDegree").asText()).isEqualTo("inf");
    assertThat(strict.get("matched").toString()).isEqualTo("false");
    assertThat(strict.get("unknowns").findValuesAsText("name")).containsExactly("a", "b", "c", "d");
    assertThat(strict.at("/clf/positive").asText()).isIn("proved", "tested");
    assertThat(strict.at("/clf/decrease").asText()).isIn("proved", "tested");
    assertThat(strict.get("validated").asInt()).isEqualTo(12);
    assertThat(strict.get("operations").asInt()).isPositive();
    assertThat(lines.get(1).get("vanishingDegree").toString()).isEqualTo("2");
  }

  @Test
  void tellsItsFindingsInWords() {
    Result result = clfgen("check", system("ArmTracking"));

    assertThat(result.code()).isZero();
    assertThat(result.out())
        .containsPattern("allowed r +0 < r ≤ 2\n")
        .containsPattern("matched +yes\n")
        .containsPattern("V decreases +(proved|tested): ")
        .containsPattern("one step +\\d+ operations")
        .containsPattern("\n  load +2 +\\S");
  }

  @Test
  void aConstructedClfCanBePasted() throws IOException {
    String auto = Files.readString(system("Servo")).replaceFirst("(?m)^clf .*", "clf auto");

    String out = clfgen("check", write("Auto.clf", auto)).out();

    String pasted = auto.replace("clf auto", out.substring(out.indexOf("# Constructed by")));
    Result again = clfgen("check", write("Pasted.clf", pasted));
    assertThat(again.code()).as(again.err()).isZero();
    assertThat(again.out()).doesNotContain("Constructed");
  }

  @Test
  void aRefusalGoesToStandardErrorWithItsPlace() throws IOException {
    Path file = write("Typo.clf", DECAY.replace("a*x + u", "a*y + u"));

    Result result = clfgen("check", file);

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).isEqualTo(file + ": refused, 1 error\n");
    assertThat(result.err()).startsWith(file + ":5:8: error: ").contains("[undefined-name]", "^");
  }

  @Test
  void aSetValuePassesTheChecksToo() {
    assertThat(clfgen("check", system("ArmTracking"), "--set", "r=3").code()).isEqualTo(1);
    assertThat(clfgen("check", system("ArmTracking"), "--set", "gian=3").code()).isEqualTo(2);
  }
}
