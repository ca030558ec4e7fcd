package org.clfgen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Tracked outputs and physical unknowns, in the user's names from the scenario to the page. */
class SimulatedTrackingTest extends CommandTest {
  static final String LIFT =
      """
      state height in [0, 1.5], speed in [-2, 2]
      input force in [-600, 600]
      signal goal in [0, 1.5]
      unknown mass in [4, 25], friction in [0, 60]
      height' = speed
      mass*speed' = force - friction*speed - mass*9.81
      track height = goal
      clf auto
      control min_norm(rate = 10)
      adapt auto
      """;

  static final String LOADED =
      """
      scenario load(duration = 8, period = 0.002) {
        height = 0.2, goal = 1 - 0.5*step(t - 4)
        mass = 6 + 14*step(t - 3), friction = 20
      }
      """;

  @Test
  void followsASetPointThroughAChangeOfLoad() throws IOException {
    Path csv = folder.resolve("run.csv");
    JsonNode run =
        clfgen("simulate", write("Lift.clf", LIFT + LOADED), "--json", "--every", 1, "--csv", csv)
            .json()
            .get(0);
    JsonNode height = run.at("/summary/outputs/0");

    assertThat(run.get("messages")).isEmpty();
    assertThat(height.get("name").asText()).isEqualTo("height");
    assertThat(height.get("target").asDouble()).isEqualTo(0.5);
    assertThat(height.get("final").asDouble()).isCloseTo(0.5, within(1e-3));
    assertThat(height.get("peakError").asDouble()).isCloseTo(0.8, within(0.01));
    assertThat(run.at("/summary/settlingTime").asDouble()).isBetween(4.5, 6.0);
    assertThat(numbers(run.at("/summary/truth"))).containsExactly(20, 20);
    assertThat(run.at("/summary/finalEstimate/0").asDouble()).isCloseTo(20, within(1.0));
    assertThat(Files.readAllLines(csv).get(0))
        .startsWith("t,height,speed,goal,force,mass,friction,mass.uncertainty,")
        .endsWith(",friction.true,height.output,height.target,height.error,rho,V,Q");
  }

  @Test
  void qNeverRisesInContinuousTime() throws IOException {
    String scenario =
        "scenario up(duration = 3) { height = 0.2, goal = 1, mass = 9, friction = 20 }";

    assertThat(clfgen("simulate", write("Lift.clf", LIFT + scenario)).out())
        .contains("final ‖e‖", "never rose", "RMS error", " ± ");
  }

  @Test
  void theOfferedScenarioAndTheWorstTrialAreInTheUsersNames() throws IOException {
    String offer = clfgen("simulate", write("Lift.clf", LIFT)).err();
    Path model = write("Lift.clf", LIFT + offer.substring(offer.indexOf("\nscenario ")));
    JsonNode trials =
        clfgen("simulate", model, "--set", "period=0.002", "--trials", 5, "--json", "--every", 5)
            .json()
            .get(0)
            .get("trials");

    assertThat(trials.get("converged").asInt()).isEqualTo(5);
    assertThat(trials.get("worst").asText()).contains("mass = ", "friction = ");
  }

  @Test
  void anAngleMayTurnForEverWithoutLeavingItsRange() throws IOException {
    Path model =
        write(
            "Turn.clf",
            """
        state heading in [-pi, pi] wraps
        input rate
        signal goal, pace
        goal' = pace
        heading' = rate
        track heading = goal
        clf auto
        control min_norm(rate = 2)
        scenario spin(duration = 30) { heading = 1, goal = 5*t }
        """);
    JsonNode run = clfgen("simulate", model, "--json", "--every", 10).json().get(0);

    assertThat(run.get("messages")).isEmpty();
    assertThat(run.at("/summary/outputs/0/finalError").asDouble()).isCloseTo(0, within(1e-6));
  }
}
