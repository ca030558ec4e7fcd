package org.clfgen.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.clfgen.runtime.Scripted.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loop is ẋ = θx² + w + u with u = −x, whose solutions are known in closed form. */
class SimulationTest {
  private static final Signature MODEL =
      model().signal("w").unknown("k").in(0, 0.5).rho(-2, 2).build();

  private Scripted controller = new Scripted(MODEL, 1, 0);

  @Test
  void halvingTheStepDividesTheErrorBySixteen() {
    assertThat(forcedError(0.02) / forcedError(0.01)).isCloseTo(16, within(0.5));
  }

  @Test
  void outputTimesAndTheEndAreHitExactlyOffTheGrid() {
    List<Double> times = new ArrayList<>();
    List<Double> outputs = new ArrayList<>();

    Sample end =
        simulate(scenario(0.35).step(0.08))
            .run(
                0.1,
                sample -> {
                  times.add(sample.time());
                  if (sample.isOutput()) {
                    outputs.add(sample.time());
                  }
                });

    assertThat(times).containsExactly(0.0, 0.08, 0.1, 0.16, 0.2, 0.24, 0.3, 0.32, 0.35);
    assertThat(outputs).containsExactly(0.0, 0.1, 0.2, 0.3);
    assertThat(end.isLast()).isTrue();
    assertThat(end.state(0)).isCloseTo(Math.exp(-0.35), within(1e-7));
  }

  @Test
  void gridsThatMeetMakeNoSliverOfAStep() {
    Sample end = simulate(scenario(100).step(1.0 / 300).period(1.0 / 30)).run(0.1, sample -> {});

    assertThat(end.index()).isEqualTo(30_000);
    assertThat(end.time()).isEqualTo(100);
    assertThat(end.isOutput() && end.isControlled()).isTrue();
  }

  @Test
  void aSampledInputIsHeldForAPeriodThatIsNoMultipleOfTheStep() {
    Scenario.Builder scenario = scenario(0.6).step(0.1).period(0.25);

    assertThat(trace(scenario, Sample::isControlled, Sample::time)).containsExactly(0.0, 0.25, 0.5);
    assertThat(simulate(scenario).run(sample -> {}).state(0))
        .isCloseTo(0.75 * 0.75 * 0.9, within(1e-15));
  }

  @Test
  void aSampleShowsTheEstimateThatItsInputCameFrom() {
    Scenario.Builder scenario = scenario(0.25).step(0.0625).period(0.125);

    assertThat(trace(scenario, sample -> true, sample -> sample.estimate(0)))
        .containsExactly(0.0, 0.0, 0.125, 0.125, 0.25);
    assertThat(controller.estimate(0)).isEqualTo(0.25);
  }

  @Test
  void continuousEstimatesAreClampedAfterEachStep() {
    assertThat(trace(scenario(1).step(0.375), sample -> true, sample -> sample.estimate(0)))
        .containsExactly(0.0, 0.375, 0.5, 0.5);
    assertThat(controller.estimate(0)).isEqualTo(0.5);
  }

  @Test
  void noiseHasItsDeviationAndFollowsItsSeed() {
    List<Double> noise = measurementErrors(7);

    double variance = noise.stream().mapToDouble(e -> e * e).sum() / noise.size();
    assertThat(Math.sqrt(variance)).isCloseTo(0.1, within(0.003));
    assertThat(measurementErrors(7)).isEqualTo(noise);
    assertThat(measurementErrors(8)).isNotEqualTo(noise);
  }

  @Test
  void anEscapeNamesTheStateAndTheTime() {
    DivergenceException failure = failureOf(scenario(5).truth(2));

    assertThat(failure.variable()).isEqualTo("x");
    assertThat(failure.time()).isCloseTo(Math.log(2), within(0.005));
    assertThat(failure).hasMessageMatching("at t = 0\\.69\\d* s, x diverged");
  }

  @Test
  void aSignalThatIsNotANumberIsNamed() {
    assertThat(failureOf(scenario(5).step(0.5).signals((t, w) -> w[0] = Math.sqrt(1 - t))))
        .hasMessageMatching("at t = 1\\.0{12}\\d* s, w is not a number");
  }

  @Test
  void aRateThatOverflowsNamesItsUnknown() {
    controller = new Scripted(MODEL, Double.POSITIVE_INFINITY, 0);

    assertThat(failureOf(scenario(1))).hasMessage("at t = 0.0 s, k diverged");
  }

  @Test
  void rhoLeavingItsWindowEndsAContinuousRunButIsAFaultInASampledOne() {
    controller = new Scripted(MODEL, 0, -3);

    assertThat(failureOf(scenario(1).step(0.25)))
        .hasMessageStartingWith("at t = 0.75 s, rho fell until omega collapsed");
    assertThat(trace(scenario(0.9).period(0.25), s -> s.status() == Status.FAULT, Sample::rho))
        .isNotEmpty()
        .containsOnly(-1.5);
  }

  @Test
  void aDelayedInputArrivesBetweenSamples() {
    Sample end = simulate(scenario(0.3).period(0.1).delay(0.13)).run(sample -> {});

    // The commands −1 and −1, sent at 0 and 0.1, act from 0.13 and from 0.23.
    assertThat(end.state(0)).isCloseTo(1 - 0.17, within(1e-14));
    assertThat(simulate(scenario(0.4).period(0.1).delay(0.1)).run(sample -> {}).state(0))
        .isCloseTo(0.71, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1e-4, 1e-9})
  void aLagStartsAtRestAndTheBiasFollowsIt(double lag) {
    Sample end = simulate(scenario(0.5).period(1).lag(lag).bias(0.25)).run(sample -> {});

    assertThat(end.state(0)).isCloseTo(1 - 0.75 * 0.5 - lag * Math.expm1(-0.5 / lag), within(1e-9));
  }

  @Test
  void aSensorRoundsToItsResolution() {
    assertThat(
            trace(
                scenario(0.5).period(0.125).resolution(0.25).start(0.9),
                Sample::isControlled,
                s -> s.input(0)))
        .containsExactly(-1.0, -0.75, -0.75, -0.5, -0.5);
  }

  @Test
  void aJumpOfATrueValueIsHitExactly() {
    double at = 0.123456;
    Scenario.Builder scenario =
        scenario(0.5)
            .step(0.01)
            .changingTruth((t, k) -> k[0] = t < at ? 0 : 1)
            .breakpoints(1, (t, piece) -> piece[0] = t / at < 1 ? 0 : 1);

    // From then on 1/x − 1 grows as eᵗ.
    assertThat(1 / simulate(scenario).run(sample -> {}).state(0) - 1)
        .isCloseTo(Math.expm1(at) * Math.exp(0.5 - at), within(1e-9));
  }

  @Test
  void furtherRatesMoveCellsAtRestHoweverStiffTheyAre() {
    controller = new Scripted(model().output("x", 1).runCell("filtered", 0).build());
    controller.status = Status.AT_REST;
    Plant filtering =
        new Quadratic() {
          @Override
          public void derivative(double[] x, double[] w, double[] truth, double[] u, double[] dx) {
            dx[0] = u[0];
          }

          @Override
          public void furtherRates(
              double[] x, double[] w, double[] learned, double[] u, double[] truth, double[] rate) {
            rate[0] = 1e7 * (x[0] - learned[0]);
          }

          @Override
          public void tracking(double[] x, double[] w, double[] learned, double[] values) {
            System.arraycopy(new double[] {x[0], learned[0], x[0] - learned[0]}, 0, values, 0, 3);
          }
        };
    Sample end =
        new Simulation(controller, filtering, Scenario.builder("test", 1).start(1).build())
            .run(s -> s.error(0));

    assertThat(end.output(0)).isCloseTo(Math.exp(-1), within(1e-7));
    assertThat(end.error(0)).isCloseTo(-1e-7 * Math.exp(-1), within(1e-10));
  }

  @Test
  void refusesAScenarioThatDoesNotFit() {
    assertThatThrownBy(() -> simulate(scenario(1).start(1, 2)))
        .hasMessage("the starting state must have length 1, but has length 2");
    assertThatThrownBy(() -> simulate(scenario(1).noise(0.1))).hasMessageContaining("a period");
    assertThatThrownBy(() -> scenario(1).noise(-1)).hasMessageContaining("not be negative");
    assertThatThrownBy(() -> scenario(0)).hasMessageContaining("duration must be positive");
  }

  @Test
  void aScenarioDoesNotChangeWithItsBuilders() {
    Scenario.Builder builder = scenario(1).seed(3);
    Scenario scenario = builder.build();

    builder.seed(4);
    scenario.start()[0] = 9;
    Scenario longer = scenario.toBuilder().duration(2).build();

    assertThat(scenario.duration()).isEqualTo(1);
    assertThat(longer.seed()).isEqualTo(3);
    assertThat(longer.start()).containsExactly(1);
  }

  /** ẋ = −x + cos t + sin t from 1 has the solution e⁻ᵗ + sin t. */
  private double forcedError(double step) {
    Scenario.Builder forced =
        scenario(2).step(step).signals((t, w) -> w[0] = Math.cos(t) + Math.sin(t));
    return simulate(forced).run(sample -> {}).state(0) - (Math.exp(-2) + Math.sin(2));
  }

  private List<Double> measurementErrors(long seed) {
    return trace(
        scenario(10).period(0.001).noise(0.1).seed(seed),
        Sample::isControlled,
        sample -> sample.input(0) + sample.state(0));
  }

  private List<Double> trace(
      Scenario.Builder scenario, Predicate<Sample> when, ToDoubleFunction<Sample> what) {
    List<Double> values = new ArrayList<>();
    simulate(scenario)
        .run(
            sample -> {
              if (when.test(sample)) {
                values.add(what.applyAsDouble(sample));
              }
            });
    return values;
  }

  private DivergenceException failureOf(Scenario.Builder scenario) {
    return catchThrowableOfType(DivergenceException.class, () -> simulate(scenario).run(s -> {}));
  }

  private static Scenario.Builder scenario(double duration) {
    return Scenario.builder("test", duration).start(1).truth(0);
  }

  private Simulation simulate(Scenario.Builder scenario) {
    return new Simulation(controller, new Quadratic(), scenario.build());
  }

  private static class Quadratic implements Plant {
    @Override
    public void derivative(double[] x, double[] w, double[] truth, double[] u, double[] dx) {
      dx[0] = truth[0] * x[0] * x[0] + w[0] + u[0];
    }

    @Override
    public double q(double v, double[] learned, double[] truth) {
      return v;
    }

    @Override
    public List<Scenario> scenarios() {
      return Collections.emptyList();
    }
  }
}
