package org.clfgen.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.core.Clfgen;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Simulation;
import org.clfgen.runtime.SnapshotException;
import org.clfgen.runtime.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
  private static final String PLANT =
      """
      state x in [-2, 2]
      input u in [-6, 6]
      signal ref in [-1, 1], pace in [-3, 3]
      unknown m in [1, 3], load in [-2, 2]
      m*x' = u - load
      ref' = pace
      track x = ref
      clf auto
      control min_norm(rate = 5)
      adapt auto
      """;
  private static final Compiled CODE = compile(PLANT);
  private static final double MASS = 2.7;
  private static final double LOAD = -1.5;

  private final Controller controller = CODE.controller(0.005);
  private final double[] x = {0};
  private final double[] u = {0};
  private double time;

  private static Compiled compile(String text) {
    return Compiled.of(Clfgen.generate(Cases.analyze(text)));
  }

  /** The plant is integrated exactly, and follows a sine. */
  private void drive(double duration, DoubleSupplier periods) {
    double dt = 0;
    for (double end = time + duration; time < end; time += dt) {
      assertThat(controller.step(x, new double[] {Math.sin(time), Math.cos(time)}, u, dt))
          .isNotEqualTo(Status.FAULT);
      dt = periods.getAsDouble();
      x[0] += dt * (u[0] - LOAD) / MASS;
    }
  }

  private void assertLearned(Controller learner, double tolerance) {
    assertThat(learner.estimate(0)).isCloseTo(MASS, within(tolerance));
    assertThat(learner.estimate(1)).isCloseTo(LOAD, within(tolerance));
  }

  @Test
  void theEstimatesApproachTheTruthAtAJitteringPeriod() {
    Random random = new Random(1);
    double before = controller.uncertainty(0);

    drive(40, () -> 0.004 * random.nextDouble());

    assertLearned(controller, 0.02);
    assertThat(controller.uncertainty(0)).isLessThan(before / 5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e3, 1e12})
  void atAnyPeriodTheEstimatesStayInTheirRanges(double period) {
    Random random = new Random(1);
    for (int k = 0; k < 300; k++) {
      x[0] = 4 * random.nextDouble() - 2;
      assertThat(controller.step(x, new double[2], u, period)).isNotEqualTo(Status.FAULT);
      assertThat(controller.estimate(0)).isBetween(1.0, 3.0);
      assertThat(controller.uncertainty(1)).isBetween(0.0, 4.0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e300, 1e30, 1e6, 50})
  void aBadSampleIsSoonForgotten(double bad) {
    drive(30, () -> 0.002);

    controller.step(new double[] {bad}, new double[2], new double[1]);
    drive(30, () -> 0.002);

    assertLearned(controller, 0.03);
  }

  @Test
  void aLongPeriodIsStableWhereManyEquationsShareAnUnknown() {
    Controller shared =
        compile(
                "state x[5] in [-1, 1]\ninput u[5]\nunknown a in [-1, 1]\nx' = u + a*[1; 1; 1; 1; 1]\nclf dot(x, x)\ncontrol min_norm(rate = 1)\nadapt auto")
            .controller(100);
    double[] applied = {0.5, 0.5, 0.5, 0.5, 0.5};
    for (int k = 0; k < 3000; k++) {
      assertThat(shared.adapt(new double[5], new double[0], applied)).isNotEqualTo(Status.FAULT);
    }

    assertThat(shared.estimate(0)).isCloseTo(-0.5, within(1e-9));
  }

  @Test
  void itLearnsWhileSaturatedFromTheInputThatWasApplied() {
    for (int k = 0; k < 4000; k++) {
      double[] applied = {LOAD + (k / 100 % 2 == 0 ? 4 : -4)};
      assertThat(controller.adapt(x, new double[] {40, 0}, applied)).isEqualTo(Status.SATURATED);
      x[0] += 0.005 * (applied[0] - LOAD) / MASS;
    }

    assertLearned(controller, 1e-6);
  }

  @Test
  void aSnapshotKeepsTheEstimatesAndHowWellTheyAreKnown() throws SnapshotException {
    drive(30, () -> 0.002);
    Controller restarted = CODE.controller(0.005);

    restarted.restore(controller.snapshot());
    double[] still = {0.3};
    for (int k = 0; k < 1000; k++) {
      restarted.step(still, new double[] {0.3, 0}, u);
      still[0] += 0.005 * (u[0] - LOAD) / MASS;
    }

    assertLearned(restarted, 0.03);
    assertThat(restarted.uncertainty(0)).isLessThan(CODE.controller(1).uncertainty(0) / 4);
  }

  @Test
  void anEstimateThatANormalizedLawDrivesPastTheTruthIsNotCalledWellKnown() {
    Compiled code =
        compile(
            """
            state x in [-1, 1], v in [-2, 2], i in [-5, 5]
            input u in [-100, 100]
            unknown m in [1, 3], k in [1, 6], R in [1, 2], L in [0.1, 0.3]
            x' = v
            m*v' = 4*i + k*x
            L*i' = u - R*i - 4*v
            clf auto
            control min_norm(rate = 1)
            adapt auto
            scenario s(duration = 20, period = 0.002) { x = 0.3, m = 2.5, k = 5, R = 1.2, L = 0.12 }
            """);
    Sample end =
        new Simulation(code.controller(0.002), code.plant(), code.plant().scenarios().get(0))
            .run(sample -> {});

    for (int j = 0; j < 4; j++) {
      assertThat(end.estimate(j)).isCloseTo(end.truth(j), within(2 * end.uncertainty(j)));
    }
  }

  @Test
  void theChoiceOfAutoCanBePasted() {
    String chosen = Cases.analyze(PLANT).model().orElseThrow().adaptation().chosen().orElseThrow();
    Controller pasted = compile(PLANT.replace("adapt auto", chosen)).controller(0.005);
    double[] same = new double[1];

    for (int k = 0; k < 200; k++) {
      x[0] = Math.sin(0.01 * k);
      controller.step(x, new double[2], u);
      pasted.step(x, new double[2], same);
      assertThat(same).containsExactly(u);
    }
  }

  @Test
  void theCostIsLinearWhereFewUnknownsShareAnEquation() {
    IntUnaryOperator cost =
        n -> {
          String ring =
              "state x[N] in [-1, 1]\ninput u[N]\nunknown a[N] in [-1, 1]\nclf dot(x, x)\ncontrol min_norm(rate = 1)\nadapt auto\n"
                  .replace("N", "" + n);
          String rows =
              IntStream.rangeClosed(1, n)
                  .mapToObj(
                      i ->
                          "x[%d]' = a[%d]*x[%d] + a[%d] + u[%d]\n".formatted(i, i, i, i % n + 1, i))
                  .collect(Collectors.joining());
          return Clfgen.operationCount(Cases.analyze(ring + rows)).multiplications();
        };

    assertThat(cost.applyAsInt(40)).isLessThan(41 * cost.applyAsInt(10) / 10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ScalarAbs", "ScalarSquare", "Matched", "StrictFeedback", "FlexibleJoint"})
  void onThePapersExamplesAutoEndsAtLeastAsNearAsTheStandardLaw(String name) {
    String text = Cases.read(name + ".clf");
    ToDoubleFunction<String> distance =
        changed -> {
          assertThat(changed).isNotEqualTo(text);
          Compiled code = compile(changed);
          return new Simulation(code.controller(1), code.plant(), code.plant().scenarios().get(0))
              .run(sample -> {})
              .norm();
        };

    assertThat(distance.applyAsDouble(text.replaceFirst("(?m)^adapt .*", "adapt auto")))
        .isLessThanOrEqualTo(
            distance.applyAsDouble(
                text.replaceFirst("(?m)^adapt \\w+\\(r = \\d+, ", "adapt standard(")));
  }
}
