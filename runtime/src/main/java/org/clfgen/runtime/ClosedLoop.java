package org.clfgen.runtime;

import static org.clfgen.runtime.Doubles.firstNotFinite;

import java.util.List;
import java.util.Random;

/**
 * One run of a plant under its controller, moved on by Runge-Kutta steps.
 *
 * <p>The integrated vector y is the state, followed by the learned state if the law is continuous.
 */
final class ClosedLoop {
  /** A state beyond this has diverged, although its square is still finite. */
  private static final double DIVERGED = 1e100;

  final Sample now;

  private final Controller controller;
  private final Signature signature;
  private final Plant plant;
  private final Scenario scenario;
  private final boolean continuous;
  private final double[] noise;
  private final Random random;

  /** The arguments of the law and the plant at the latest evaluation. */
  private final Sample stage;

  private final double[] dx;
  private final double[] rate;
  private final double[] y;
  private final double[] slope;
  private final double[] weightedSlopes;

  ClosedLoop(Controller controller, Plant plant, Scenario scenario) {
    this.controller = controller;
    this.plant = plant;
    this.scenario = scenario;
    signature = controller.signature();
    continuous = !scenario.period().isPresent();
    noise = scenario.noise();
    random = new Random(scenario.seed());
    now = new Sample(controller, plant, scenario.truth());
    stage = new Sample(controller, plant, now.truth);
    dx = new double[now.x.length];
    rate = new double[continuous ? now.learned.length : 0];
    y = new double[dx.length + rate.length];
    slope = new double[y.length];
    weightedSlopes = new double[y.length];
    double[] start = scenario.start();
    System.arraycopy(start, 0, now.x, 0, start.length);
  }

  /** Completes {@link #now} with the signals and the input, and takes the slope there. */
  void control() {
    readSignals(now);
    if (!continuous && now.controlled) {
      stepController();
    }
    takeSlope(now);
  }

  /** Takes one step: y += h (k₁ + 2k₂ + 2k₃ + k₄)/6, where {@link #control} has taken k₁. */
  void advanceTo(double time) {
    double h = time - now.time;
    System.arraycopy(now.x, 0, y, 0, dx.length);
    System.arraycopy(now.learned, 0, y, dx.length, rate.length);
    Doubles.copy(now.u, stage.u);
    Doubles.copy(slope, weightedSlopes);
    addStage(now.time + h / 2, h / 2, 2);
    addStage(now.time + h / 2, h / 2, 2);
    addStage(time, h, 1);
    move(now, time, h / 6, weightedSlopes);
    if (continuous) {
      signature.clampEstimates(now.learned);
      if (signature.hasRho() && !signature.admitsRho(now.rho())) {
        String how = now.rho() < 0 ? "fell until omega collapsed" : "ran away";
        throw new DivergenceException(time, "rho", how + " (" + now.rho() + ")");
      }
      Doubles.copy(now.learned, controller.learned);
    }
  }

  private void addStage(double time, double h, double weight) {
    move(stage, time, h, slope);
    readSignals(stage);
    takeSlope(stage);
    for (int i = 0; i < y.length; i++) {
      weightedSlopes[i] += weight * slope[i];
    }
  }

  /** Puts a sample at y + h·direction. */
  private void move(Sample sample, double time, double h, double[] direction) {
    sample.time = time;
    for (int i = 0; i < dx.length; i++) {
      sample.x[i] = y[i] + h * direction[i];
      if (!(Math.abs(sample.x[i]) <= DIVERGED)) {
        throw failure(time, signature.states().get(i), sample.x[i]);
      }
    }
    for (int i = 0; i < rate.length; i++) {
      sample.learned[i] = y[dx.length + i] + h * direction[dx.length + i];
      if (!Doubles.isFinite(sample.learned[i])) {
        throw failure(time, signature.learnedName(i), sample.learned[i]);
      }
    }
  }

  private void readSignals(Sample sample) {
    scenario.signals().at(sample.time, sample.signals);
    requireFinite(sample.time, sample.signals, signature.signals());
  }

  private void takeSlope(Sample at) {
    if (continuous) {
      at.status = controller.rates(at.x, at.signals, at.learned, at.u, rate);
      if (at.status == Status.FAULT) {
        throw lawFailure(at);
      }
    }
    plant.derivative(at.x, at.signals, at.truth, at.u, dx);
    System.arraycopy(dx, 0, slope, 0, dx.length);
    System.arraycopy(rate, 0, slope, dx.length, rate.length);
  }

  private void stepController() {
    double[] measured = stage.x;
    Doubles.copy(now.x, measured);
    for (int i = 0; i < measured.length && noise.length > 0; i++) {
      measured[i] += noise[i % noise.length] * random.nextGaussian();
    }
    Doubles.copy(controller.learned, now.learned);
    // No time follows the end, so the controller is left with the estimates of the last sample.
    double dt = now.last ? 0 : scenario.period().getAsDouble();
    now.status = controller.step(measured, now.signals, now.u, dt);
  }

  /** Finds the result that made the law fault at finite arguments. */
  private DivergenceException lawFailure(Sample at) {
    double v = at.lyapunov();
    if (!Doubles.isFinite(v)) {
      return failure(at.time, "V", v);
    }
    if (controller.law(at.x, at.signals, at.learned, at.u, at.u, rate) != Status.FAULT) {
      int i = firstNotFinite(rate);
      return failure(at.time, signature.learnedName(i), rate[i]);
    }
    // A law that faults need not have written u.
    int i = Math.max(0, firstNotFinite(at.u));
    return new DivergenceException(at.time, signature.inputs().get(i), "has no finite value");
  }

  private static void requireFinite(double time, double[] values, List<String> names) {
    int i = firstNotFinite(values);
    if (i >= 0) {
      throw failure(time, names.get(i), values[i]);
    }
  }

  private static DivergenceException failure(double time, String variable, double value) {
    return new DivergenceException(
        time, variable, Double.isNaN(value) ? "is not a number" : "diverged");
  }
}
