package com.example.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Fault;
import org.clfgen.runtime.Signature;
import org.clfgen.runtime.Simulation;
import org.clfgen.runtime.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EnduranceTest {
  private static final int STEPS = 10_000_000;

  static Stream<Controller> controllers() {
    return Stream.of(
        new Everything(0.001), new Unmatched(0.001), new Lever(0.001), new Tracker(0.001));
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void badSamplesReachNothingAndNothingIsAllocated(Controller controller) {
    Abuse abuse = new Abuse(controller);
    abuse.run(200_000); // Loads the classes of every path.

    long bytes = Allocation.of(() -> abuse.run(STEPS));

    assertThat(abuse.violations).isZero();
    assertThat(bytes).isZero();
    assertThat(abuse.adaptations).isGreaterThan(STEPS / 4);
    assertThat(abuse.faults).isGreaterThan(STEPS / 100);
  }

  @Test
  void aLongerSimulationAllocatesNoMore() {
    bytesToSimulate(10);

    assertThat(bytesToSimulate(200)).isLessThanOrEqualTo(bytesToSimulate(0.001) + 1000);
  }

  private static long bytesToSimulate(double duration) {
    Simulation simulation =
        new Simulation(
            new Everything(0.001),
            new EverythingPlant(),
            EverythingPlant.regulate().toBuilder()
                .duration(duration)
                .period(0.0025)
                .noise(0.001)
                .build());
    return Allocation.of(() -> simulation.run(0.1, sample -> sample.q()));
  }

  /** Steps a controller through random samples and counts broken promises, without allocating. */
  private static final class Abuse {
    private static final double[] BAD = {
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.MAX_VALUE,
      -1e200,
      1e150,
      -1e40,
      1e6,
      0,
      -1e-100,
      1e-160,
      Double.MIN_VALUE
    };

    long adaptations;
    long faults;
    long violations;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Controller controller;
    private final Signature model;
    private final double[] x;
    private final double[] signals;
    private final double[] u;
    private final double[] estimates;
    private final boolean predicts;
    private double rho;

    Abuse(Controller controller) {
      this.controller = controller;
      model = controller.signature();
      predicts = !Double.isNaN(controller.uncertainty(0));
      x = new double[model.states().size()];
      signals = new double[model.signals().size()];
      u = new double[model.inputs().size()];
      estimates = new double[model.unknowns().size()];
    }

    void run(int steps) {
      for (int step = 0; step < steps; step++) {
        // An absurd but finite sample is learned from. Most of the run starts afresh now and
        // then, to test sane estimates too; the last quarter lets the damage pile up.
        if (step % 500 == 0 && step < 0.75 * steps) {
          controller.reset();
        }
        remember();
        boolean finite = fill(x);
        finite &= fill(signals);
        double dt = random.nextInt(100) == 0 ? bad() : 0.002 * random.nextDouble();
        Arrays.fill(u, Double.NaN);

        Status status = controller.step(x, signals, u, dt);

        adaptations += status == Status.ADAPTING ? 1 : 0;
        faults += status == Status.FAULT ? 1 : 0;
        require(status == Status.FAULT || (finite && dt >= 0 && Double.isFinite(dt)));
        checkInputs(status);
        checkEstimates(status);
      }
    }

    private void remember() {
      for (int i = 0; i < estimates.length; i++) {
        estimates[i] = controller.estimate(i);
      }
      rho = controller.rho();
    }

    private void checkInputs(Status status) {
      for (int i = 0; i < u.length; i++) {
        double lower = model.inputLower(i);
        double upper = model.inputUpper(i);
        require(Double.isFinite(u[i]) && lower <= u[i] && u[i] <= upper);
        require(status != Status.FAULT || u[i] == Math.max(lower, Math.min(upper, 0)));
      }
    }

    private void checkEstimates(Status status) {
      for (int i = 0; i < estimates.length; i++) {
        double estimate = controller.estimate(i);
        require(Double.isFinite(estimate));
        require(model.unknownLower(i) <= estimate && estimate <= model.unknownUpper(i));
        require(
            status == Status.ADAPTING
                || (predicts && status != Status.FAULT)
                || estimate == estimates[i]);
      }
      require(Double.isFinite(controller.rho()));
      Fault cause = status == Status.FAULT ? controller.lastFault() : Fault.NONE;
      boolean restarted = cause == Fault.OMEGA_COLLAPSED || cause == Fault.OMEGA_RAN_AWAY;
      require(status == Status.ADAPTING || controller.rho() == (restarted ? 0 : rho));
    }

    /** Returns whether all the values are finite. */
    private boolean fill(double[] values) {
      boolean finite = true;
      for (int i = 0; i < values.length; i++) {
        values[i] = random.nextInt(50) == 0 ? bad() : 2 * random.nextDouble() - 1;
        finite &= Double.isFinite(values[i]);
      }
      return finite;
    }

    private double bad() {
      return BAD[random.nextInt(BAD.length)];
    }

    private void require(boolean promise) {
      violations += promise ? 0 : 1;
    }
  }
}
