package org.clfgen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.clfgen.law.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run says will happen on the machine, and what it warns of. */
class SimulatedMachineTest extends CommandTest {
  /** x' = −2x + w. */
  private static final String FORCED =
      """
      state x
      input u
      signal w
      x' = u + w
      clf x^2
      control explicit(rate = 1) { u = -2*x - w }
      """;

  /** The controller believes that a is 0, so x' = −x + a·w. */
  private static final String DISTURBED =
      """
      state x
      input u
      signal w
      unknown a in [0, 0]
      x' = u + a*w
      clf x^2
      control explicit(rate = 1) { u = -x - a*w }
      adapt standard
      """;

  @ParameterizedTest
  @ValueSource(strings = {"5e-5", "5e-10"})
  void aStiffCoilSettlesWhenItsTimeConstantSays(double henries) throws IOException {
    JsonNode run =
        run(
            """
        state i
        input volts
        i' = (volts - 0.4*i)/%s
        clf i^2/2
        control min_norm(rate = 5)
        scenario s(duration = 1) { i = 1 }
        """
                .formatted(henries));

    assertThat(run.get("messages")).isEmpty();
    assertThat(run.at("/summary/settlingTime").asDouble() / (henries / 0.4))
        .isCloseTo(Math.log(50), within(0.1));
  }

  /** Each has the area 1e-5, and lies within 2e-5 of t = 0.5003. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(sign(t - 0.5003) - sign(t - 0.50031))/2",
        "(1 + sign(5e-6 - abs(t - 0.5003)))/2",
        "(1 - sign((t - 0.5003)*(t - 0.50031)))/2",
        "(1 + sign(exp(-((t - 0.5003)/5e-6)^2) - exp(-1)))/2",
        "max(0, 1 - abs(t - 0.5003)/1e-5)"
      })
  void aPulseBetweenTwoStepsActsWithItsWholeArea(String pulse) throws IOException {
    JsonNode run = run(DISTURBED + "scenario s(duration = 1) { a = 1, w = " + pulse + " }");

    assertThat(run.get("messages")).isEmpty();
    assertThat(run.at("/summary/finalState/0").asDouble() / Math.exp(-0.4997))
        .isCloseTo(1e-5, within(1e-10));
  }

  @Test
  void pwmInTimeWithTheStepActsWithItsDuty() throws IOException {
    JsonNode run =
        run(
            DISTURBED
                + "scenario s(duration = 0.2) { a = 1, w = (1 + sign(cos(2*pi*20000*t) - 0.8))/2 }");

    assertThat(run.at("/summary/finalState/0").asDouble())
        .isCloseTo(Math.acos(0.8) / Math.PI * -Math.expm1(-0.2), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cos(2*pi*20000*t)                  | w changes too fast
      exp(-((t - 0.5003)/1e-6)^2)        | w changes too fast for the step near t = 0.5 s
      diff(sign(t - 0.25), t)            | jumps at t = 0.25 s
      diff(diff(abs(t - 0.2503), t), t)  | jumps at t = 0.2503 s
      diff(abs(t - 0.2503), t)           |
      cos(100*t)                         |
      """)
  void warnsOfWhatTheStepsCannotSee(String formula, String warning) throws IOException {
    JsonNode messages =
        run(FORCED + "scenario s(duration = 1) { x = 1, w = " + formula + " }").get("messages");

    assertThat(messages)
        .hasSize(warning == null ? 0 : 1)
        .allSatisfy(each -> assertThat(each.asText()).contains(warning));
  }

  @Test
  void blamesTheStepForAnErrorThatBuildsUp() throws IOException {
    String ringing =
        """
        state x, v
        input u
        x' = v
        v' = u - x
        clf x^2 + v^2 + x*v/1000
        control explicit(rate = 1e-5) { u = -v/500 }
        scenario s(duration = 500, step = %s) { x = 1 }
        """;

    assertThat(run(ringing.formatted("0.4")).get("messages").toString())
        .contains("with half the step");
    assertThat(run(ringing.formatted("0.05")).get("messages")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", period = 0.001"})
  void chatterShowsAsJitterAndIsNotBlamedOnTheStep(String sampling) throws IOException {
    JsonNode run =
        run(
            """
        state h in [-1, 1], v in [-2, 2]
        input f
        h' = v
        v' = f - 10
        clf h^2 + (h + v)^2
        control explicit(rate = 1) { f = 10 - 2*(h + v) - sign(h + v) }
        scenario s(duration = 30%s) { h = 0.5 }
        """
                .formatted(sampling));

    assertThat(run.get("messages")).isEmpty();
    if (!sampling.isEmpty()) {
      assertThat(run.at("/summary/jitter").asDouble()).isGreaterThan(1);
    }
  }

  @Test
  void aRiseOfQThatComesFromChatterIsNoWarning() throws IOException {
    Result result =
        clfgen(
            "simulate",
            write(
                "Hoist.clf",
                """
        state h in [-1, 1], v in [-2, 2]
        input f in [-40, 40]
        unknown w in [5, 15] guess 10
        h' = v
        v' = f - w
        clf h^2 + (2*h + v)^2
        control min_norm(rate = 2)
        adapt standard(gain = 10)
        scenario s(duration = 1) { w = 9.81 }
        """));

    assertThat(result.out()).contains("n/a: chatter");
    assertThat(result.err()).doesNotContain("Q rose", "step");
  }

  @ParameterizedTest
  @CsvSource({"2, true, left its range", "15, false, had run away", "1000, false, had run away"})
  void leavingTheRangesIsNamedAndFarBeyondThemFails(double duration, boolean ok, String words)
      throws IOException {
    String model = DISTURBED.replace("state x", "state x in [-2, 2]").replace("a*w", "a*x");
    JsonNode run =
        run(model + "scenario s(duration = " + duration / 2 + ") { x = 1, a = 2, w = 0 }");

    assertThat(run.get("ok").asBoolean()).isEqualTo(ok);
    assertThat(run.get("messages"))
        .singleElement()
        .asString()
        .contains("at t = 0.694 s, x left its range [-2, 2]", words);
  }

  @Test
  void aStateWithoutARangeFailsWhenItEndsFarFromHome() throws IOException {
    JsonNode run =
        run(DISTURBED.replace("a*w", "a*x") + "scenario s(duration = 15) { x = 1, a = 2, w = 0 }");

    assertThat(run.get("ok").asBoolean()).isFalse();
    assertThat(run.at("/messages/0").asText()).contains("x diverged to 3270000", "declare a range");
  }

  @Test
  void saysWhenQRisesAndWhy() throws IOException {
    Result result =
        clfgen(
            "simulate",
            write(
                "Hump.clf",
                """
        state x in [-1, 1]
        input u
        x' = x^3 + u
        clf x^2
        control explicit(rate = 0.1) { u = -2*x }
        scenario s(duration = 0.1) { x = 1.5 }
        """));

    assertThat(result.out()).contains("ROSE by");
    assertThat(result.err()).contains("x started outside its range", "as a result, Q rose by");
  }

  @Test
  void settlingIsTheSameInAnyUnits() throws IOException {
    String model =
        """
        k = %s
        state slow in [-1, 1], fast in [-k, k]
        input u
        slow' = -slow
        fast' = u
        clf slow^2 + (fast/k)^2
        control explicit(rate = 1) { u = -50*fast }
        scenario s(duration = 5) { slow = 1, fast = k }
        """;

    for (String unit : List.of("1", "1e4")) {
      assertThat(run(model.formatted(unit)).at("/summary/settlingTime").asDouble())
          .isCloseTo(Math.log(50 / Math.sqrt(2)), within(0.002));
    }
  }

  @Test
  void aChangingTrueValueAndTheHardwareSurviveThePastedWorstCase() throws IOException {
    String model =
        DISTURBED
            + "scenario s(duration = 2, period = 0.01, delay = 0.015, lag = 0.02, bias = -0.1, resolution = 0.001) { w = 1, a = 1 + sign(t - 1.0005) }\n";
    JsonNode worst = run(model, "--trials", 2);
    JsonNode again = run(model + worst.at("/trials/worst").asText(), "--scenario", "worst");

    assertThat(worst.get("truth").toString()).isEqualTo("[[0.0],[0.0],[2.0]]");
    assertThat(again.get("summary")).isEqualTo(worst.get("summary"));
  }

  /** x' = −2x(t − d) is stable for d below π/4, and x ← (1 − 2T)x for T below 1. */
  @Test
  void marginsLieJustInsideTheLimitsOfStability() throws IOException {
    String model =
        FORCED + "scenario s(duration = 200, period = 0.02, step = 0.02) { x = 1, w = 0 }";
    JsonNode margins = run(model, "--margins").get("margins");

    assertThat(margins.get("delay").asDouble()).isBetween(0.9 * Math.PI / 4, Math.PI / 4);
    assertThat(margins.get("period").asDouble()).isBetween(0.95, 1.0);
    // x then has a seventh of the noise's deviation, and peaks at two to three times that.
    assertThat(margins.at("/noise/0").asDouble()).isBetween(0.04, 0.1);
    assertThat(run(model, "--margins", "--set", "duration=1").get("margins").isNull()).isTrue();
  }

  @Test
  void hardwareNeedsAPeriod() throws IOException {
    Path model = write("Late.clf", FORCED + "scenario s(duration = 1, delay = 0.1) { w = 0 }");

    assertThat(clfgen("simulate", model).err()).contains("`delay` needs a sampled controller");
  }

  private JsonNode run(String model, Object... options) throws IOException {
    List<Object> line =
        new ArrayList<>(List.of("simulate", write("Model.clf", model), "--json", "--every", 1));
    line.addAll(List.of(options));
    Result result = clfgen(line.toArray());
    assertThat(result.out()).as(result.err()).isNotEmpty();
    return result.json().get(0);
  }
}
