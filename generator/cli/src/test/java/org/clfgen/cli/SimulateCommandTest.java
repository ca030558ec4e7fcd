package org.clfgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.clfgen.law.Result;
import org.junit.jupiter.api.Test;

class SimulateCommandTest extends CommandTest {
  /** The estimate cannot reach the true value, and x escapes at t = ln(4/3) = 0.288. */
  private static final String ESCAPE =
      """
      state x
      input u
      unknown a in [0, 0]
      x' = a*x^2 + u
      clf x^2
      control explicit(rate = 1) { u = -a*x^2 - x }
      adapt standard
      scenario escape(duration = 1) { x = 1, a = 4 }
      """;

  @Test
  void aSweepOfRGivesTheReferenceRuns() throws IOException {
    List<JsonNode> wanted =
        jsonLines(Files.readString(CASES.resolve("systems/StrictFeedback.runs.jsonl")));
    List<String> rs = wanted.stream().map(run -> run.get("r").asText()).toList();

    Result result =
        clfgen(
            "simulate",
            system("StrictFeedback"),
            "--json",
            "--every",
            1,
            "--r",
            String.join(",", rs));

    assertThat(result.err()).isEmpty();
    List<JsonNode> got = result.json();
    assertThat(got).hasSameSizeAs(wanted);
    for (int i = 0; i < got.size(); i++) {
      assertThat(got.get(i).get("r").asDouble()).isEqualTo(wanted.get(i).get("r").asDouble());
      assertThat(got.get(i).get("t")).isEqualTo(wanted.get(i).get("t"));
      assertThat(got.get(i).at("/summary/qNonIncreasing").asBoolean()).isTrue();
      JsonNode end = wanted.get(i).at("/x/30");
      assertThat(numbers(got.get(i).at("/x/30")))
          .containsExactly(numbers(end), within(0.02 * largest(end)));
    }
  }

  @Test
  void theSummaryAgreesWithTheClosedForm() throws IOException {
    JsonNode summary = clfgen("simulate", decay(), "--json").json().get(0).get("summary");

    assertThat(summary.get("finalNorm").asDouble()).isCloseTo(Math.exp(-5), within(1e-9));
    assertThat(summary.get("settlingTime").asDouble()).isCloseTo(Math.log(50), within(0.01));
    assertThat(summary.get("integral").asDouble()).isCloseTo(1 - Math.exp(-5), within(1e-4));
    assertThat(summary.get("peakInput").asDouble()).isEqualTo(2);
    assertThat(summary.get("rmsInput").asDouble()).isCloseTo(Math.sqrt(0.4), within(1e-4));
  }

  @Test
  void countsTheTimeSaturatedAndThenPromisesNothingOfQ() throws IOException {
    // x' = x - 1.25 until x = 5/6, where -1.25 is enough for the rate.
    String limited = DECAY.replace("input u", "input u in [-1.25, 1.25]");

    JsonNode summary =
        clfgen("simulate", write("Limited.clf", limited), "--json").json().get(0).get("summary");

    assertThat(summary.get("saturatedTime").asDouble()).isCloseTo(Math.log(5.0 / 3), within(0.01));
    assertThat(summary.get("qNonIncreasing").isNull()).isTrue();
  }

  @Test
  void printsOneRowForEachCombinationUnderAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      Result result = clfgen("simulate", decay(), "--r", "1,2", "--set", "k=1,max(2, 0)");

      assertThat(result.out())
          .containsPattern(
              "r = 1, k = 1 +0.00674 +3.92 s +0.5 +2 +0.632 +0.000732 +0 s +never rose\n")
          .containsSubsequence("r = 1, k = max(2, 0)", "r = 2, k = 1", "r = 2, k = max(2, 0)")
          .contains("true value", "Estimates need not reach the true values");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void oneRefusedCombinationStopsTheSweepAndIsNamed() throws IOException {
    Result result = clfgen("simulate", decay(), "--set", "k=1,0.1");

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("[no-decrease]", "(with k = 0.1)");
  }

  @Test
  void aDivergenceIsNamedAndItsOutputKept() throws IOException {
    Path csv = folder.resolve("run.csv");
    Path page = folder.resolve("run.html");

    Result result =
        clfgen("simulate", write("Escape.clf", ESCAPE), "--json", "--csv", csv, "--report", page);

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).containsPattern("at t = 0\\.2[89]\\d* s, x diverged");
    assertThat(result.json().get(0).get("t").size()).isBetween(285, 295);
    assertThat(Files.readAllLines(csv)).hasSize(1 + result.json().get(0).get("t").size());
    assertThat(page).content(UTF_8).contains("x diverged");
    assertThat(result.err()).doesNotContain("half the step");
  }

  @Test
  void aRunThatFailsBeforeItsFirstSampleIsReportedToo() throws IOException {
    String model = DECAY.replace("x = 1, a = 1", "x = 1e200, a = 1");

    Result result =
        clfgen("simulate", write("Far.clf", model), "--report", folder.resolve("r.html"));

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("at t = 0 s, x diverged").doesNotContain("internal");
  }

  @Test
  void aFaultOfASampledControllerFailsTheRunWithoutEndingIt() throws IOException {
    String model = DECAY.replace("clf x^2", "clf x^2 + x^8").replace("x = 1, a", "x = 1e50, a");

    Result result = clfgen("simulate", write("Far.clf", model), "--set", "period=0.1", "--json");

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("at t = 0 s, V has no finite value", "FAULT");
    assertThat(result.json().get(0).at("/summary/finalTime").asDouble()).isEqualTo(5);
  }

  @Test
  void choosesAScenarioByName() throws IOException {
    Path file = write("Two.clf", DECAY + "scenario brief(duration = 1) { x = 2, a = 1 }");

    assertThat(clfgen("simulate", file, "--scenario", "brief").out())
        .contains("brief, duration 1 s");
    Result wrong = clfgen("simulate", file, "--scenario", "breif");
    assertThat(wrong.code()).isEqualTo(2);
    assertThat(wrong.err()).contains("`fall`, `brief`");
  }

  @Test
  void offersAScenarioToAFileWithoutOne() throws IOException {
    Result result = clfgen("simulate", system("Ring10"));

    assertThat(result.code()).isEqualTo(1);
    String offer = result.err().substring(result.err().indexOf("\nscenario "));
    Path completed = write("Ring.clf", Files.readString(system("Ring10")) + offer);
    assertThat(clfgen("simulate", completed, "--set", "duration=0.1").code()).isZero();
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    Path model = decay();
    Path same = folder.resolve("out");

    assertThat(clfgen("simulate", model, "--csv", folder.resolve("./Decay.clf")).code())
        .isEqualTo(2);
    assertThat(clfgen("simulate", model, "--report", model).code()).isEqualTo(2);
    assertThat(clfgen("simulate", model, "--csv", same, "--report", same).code()).isEqualTo(2);
    assertThat(model).hasContent(DECAY);
    assertThat(filesIn(folder)).containsExactly("Decay.clf");
  }

  private Path decay() throws IOException {
    return write("Decay.clf", DECAY);
  }
}
