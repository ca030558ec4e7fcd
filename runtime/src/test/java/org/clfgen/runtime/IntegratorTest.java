package org.clfgen.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntegratorTest {
  private static final double STEP = 0.001;

  private long steps;

  /** x follows cos t at the rate λ, so it ends within 1/λ of it; z integrates x. */
  @ParameterizedTest
  @ValueSource(doubles = {3e3, 1e5, 1e7, 1e12})
  void aDecayOfAnySpeedTakesBoundedWork(double speed) {
    double[] y =
        run(
            1,
            (t, x, dx) -> {
              dx[0] = speed * (Math.cos(t) - x[0]);
              dx[1] = x[0];
            },
            0,
            0);

    assertThat(y[0]).isCloseTo(Math.cos(1) + Math.sin(1) / speed, within(1e-6));
    assertThat(y[1]).isCloseTo(Math.sin(1) - y[0] / speed, within(1e-6));
    assertThat(steps).isLessThan(60_000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void aFastOscillationKeepsItsAmplitudeAndPhaseInAnyUnits(double unit) {
    double omega = 2e4;
    double[] y =
        run(
            0.05,
            (t, x, dx) -> {
              dx[0] = x[1] * unit;
              dx[1] = -omega * omega * x[0] / unit;
            },
            1,
            0);

    assertThat(y[0]).isCloseTo(Math.cos(1000), within(2e-3));
  }

  @Test
  void aStiffDecayGoesAllTheWayDown() {
    assertThat(run(0.1, (t, x, dx) -> dx[0] = -8000 * x[0], 1)[0]).isCloseTo(0, within(1e-100));
  }

  /** A capacitor charged through a diode, which is harmless until it conducts. */
  @Test
  void aWallThatAppearsWithinAStepIsFound() {
    double[] y = run(1, (t, x, dx) -> dx[0] = 1e4 - 1e-9 * Math.expm1(x[0] / 0.026), 0);

    assertThat(y[0]).isCloseTo(0.026 * Math.log(1e13), within(1e-6));
  }

  @Test
  void aFastModeThatGrowsIsNotDampedByTheImplicitMethod() {
    VectorField late =
        (t, x, dx) -> {
          dx[0] = -1e9 * x[0];
          dx[1] = 1e7 * x[1] + Math.max(0, t - 0.002);
        };

    assertThatThrownBy(() -> run(1, late, 1, 0)).isInstanceOf(DivergenceException.class);
  }

  @Test
  void soundStepsAndChatterAreLeftAlone() {
    run(
        10,
        (t, x, dx) -> {
          dx[0] = x[1];
          dx[1] = -1e4 * x[0] - 10 * x[1] + 1;
        },
        0,
        0);
    assertThat(steps).isEqualTo(10_000);

    run(
        10,
        (t, x, dx) -> {
          dx[0] = x[1];
          dx[1] = 0.3 - Math.signum(x[0] + x[1]);
        },
        1,
        0);
    assertThat(steps).isEqualTo(10_000);
  }

  @Test
  void aRootThatIsSteepAtRestTakesBoundedWork() {
    assertThat(run(5, (t, x, dx) -> dx[0] = -Math.cbrt(x[0]), 1)[0]).isCloseTo(0, within(1e-5));
    assertThat(steps).isLessThan(100_000);
  }

  private double[] run(double duration, VectorField field, double... start) {
    VectorField guarded =
        (t, y, slope) -> {
          field.slope(t, y, slope);
          if (!Doubles.allFinite(slope)) {
            throw new DivergenceException(t, "y", "diverged");
          }
        };
    Integrator integrator = new Integrator(guarded, start.length, STEP);
    Doubles.copy(start, integrator.y);
    steps = 0;
    double t = 0;
    for (int k = 1; k <= Math.round(duration / STEP); k++) {
      for (; t < k * STEP && steps < 1_000_000; steps++) {
        t = integrator.advance(t, k * STEP);
      }
    }
    return integrator.y;
  }
}
