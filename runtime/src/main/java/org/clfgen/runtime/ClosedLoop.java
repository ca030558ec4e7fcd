package org.clfgen.runtime;

import static org.clfgen.runtime.Doubles.firstNotFinite;

import java.util.Arrays;
import java.util.List;

/**
 * One run of a plant under its controller.
 *
 * <p>The integrated vector y is the state, followed by the learned state if the law is continuous,
 * and by the actuators' lags if it is sampled.
 */
final class ClosedLoop implements VectorField {
  /** A state beyond this has diverged, although its square is still finite. */
  private static final double DIVERGED = 1e100;

  final Sample now;

  private final Controller controller;
  private final Signature signature;
  private final Plant plant;
  private final Scenario scenario;
  private final boolean continuous;
  private final Sensors sensors;
  private final Actuators actuators;
  private final Breakpoints breakpoints;
  private final Integrator integrator;
  private final double[] dx;
  private final double[] rate;
  private final double[] furtherRate;

  // The latest evaluation. A step ends where the next begins, so this saves one in five.
  private final Sample stage;
  private final double[] stageY;
  private final double[] stageSlope;

  ClosedLoop(Controller controller, Plant plant, Scenario scenario) {
    this.controller = controller;
    this.plant = plant;
    this.scenario = scenario;
    signature = controller.signature();
    continuous = !scenario.period().isPresent();
    now = new Sample(controller, plant, scenario.truth());
    stage = new Sample(controller, plant, scenario.truth());
    stage.time = Double.NaN;
    dx = new double[now.x.length];
    rate = new double[continuous ? now.learned.length : 0];
    furtherRate = new double[rate.length];
    sensors = new Sensors(scenario, dx.length);
    actuators = new Actuators(scenario, signature.safeInput);
    breakpoints = new Breakpoints(scenario);
    stageY = new double[dx.length + rate.length + actuators.lagCount()];
    stageSlope = new double[stageY.length];
    integrator = new Integrator(this, stageY.length, scenario.step());
    double[] start = scenario.start();
    System.arraycopy(start, 0, now.x, 0, start.length);
    if (continuous && signature.hasCells()) {
      startCells();
    }
    System.arraycopy(now.x, 0, integrator.y, 0, dx.length);
    double[] rest = continuous ? now.learned : signature.safeInput;
    System.arraycopy(rest, 0, integrator.y, dx.length, stageY.length - dx.length);
  }

  /** Filters and shaped targets start from the first state, which only a sample can show them. */
  private void startCells() {
    readScenario(now, 0);
    controller.adapt(now.x, now.signals, signature.safeInput, 0);
    Doubles.copy(controller.learned, now.learned);
  }

  /** Completes {@link #now} with the signals, the true values and the input. */
  void control() {
    readScenario(now, now.time);
    now.tracked = false;
    if (continuous) {
      evaluate(now.time, integrator.y);
      Doubles.copy(stage.u, now.u);
      now.status = stage.status;
    } else if (now.controlled) {
      Doubles.copy(controller.learned, now.learned);
      // No time follows the end, so the controller is left with the estimates of the last sample.
      double dt = now.last ? 0 : scenario.period().getAsDouble();
      now.status = controller.step(sensors.measure(now.x), now.signals, now.u, dt);
      actuators.send(now.u);
    }
  }

  /** Returns the first time up to the stop at which the input or a formula may jump. */
  double smoothUntil(double stop) {
    double arrival = actuators.deliver(now.time);
    if (!continuous) {
      stage.time = Double.NaN;
    }
    return breakpoints.begin(now.time, Ticks.isDue(stop, arrival) ? stop : arrival);
  }

  /** Takes one step, which ends at the stop unless that is too far. */
  void advanceTowards(double stop) {
    double[] y = integrator.y;
    now.time = integrator.advance(now.time, stop);
    System.arraycopy(y, 0, now.x, 0, dx.length);
    if (continuous) {
      System.arraycopy(y, dx.length, now.learned, 0, rate.length);
      signature.clampEstimates(now.learned);
      if (signature.hasRho() && !signature.admitsRho(now.rho())) {
        String how = now.rho() < 0 ? "fell until omega collapsed" : "ran away";
        throw new DivergenceException(now.time, "rho", how + " (" + now.rho() + ")");
      }
      System.arraycopy(now.learned, 0, y, dx.length, rate.length);
      Doubles.copy(now.learned, controller.learned);
    }
  }

  /** Blames what keeps the steps short: a formula that jumps, or else an element of y. */
  DivergenceException tooFast(boolean jumps) {
    return new DivergenceException(
        now.time,
        jumps ? "a signal" : name(integrator.hardest()),
        "changes thousands of times faster than the step; if it should, shorten the step");
  }

  @Override
  public void slope(double t, double[] y, double[] slope) {
    evaluate(breakpoints.inside(t), y);
    Doubles.copy(stageSlope, slope);
  }

  private void evaluate(double t, double[] y) {
    if (t == stage.time && Arrays.equals(y, stageY)) {
      return;
    }
    stage.time = Double.NaN;
    for (int i = 0; i < y.length; i++) {
      if (!(Math.abs(y[i]) <= (i < dx.length ? DIVERGED : Double.MAX_VALUE))) {
        throw failure(t, name(i), y[i]);
      }
    }
    System.arraycopy(y, 0, stage.x, 0, dx.length);
    readScenario(stage, t);
    if (continuous) {
      System.arraycopy(y, dx.length, stage.learned, 0, rate.length);
      stage.status = controller.rates(stage.x, stage.signals, stage.learned, stage.u, rate);
      if (stage.status == Status.FAULT) {
        throw lawFailure(stage, t);
      }
      plant.furtherRates(stage.x, stage.signals, stage.learned, stage.u, stage.truth, furtherRate);
      for (int i = 0; i < rate.length; i++) {
        stageSlope[dx.length + i] = rate[i] + furtherRate[i];
      }
    } else {
      actuators.act(y, stage.u, stageSlope);
    }
    plant.derivative(stage.x, stage.signals, stage.truth, stage.u, dx);
    requireFinite(t, dx, signature.states());
    System.arraycopy(dx, 0, stageSlope, 0, dx.length);
    Doubles.copy(y, stageY);
    stage.time = t;
  }

  private void readScenario(Sample sample, double t) {
    scenario.signals().at(t, sample.signals);
    requireFinite(t, sample.signals, signature.signals());
    scenario.changingTruth().at(t, sample.truth);
    requireFinite(t, sample.truth, signature.unknowns());
  }

  private String name(int element) {
    int i = element - dx.length;
    return i < 0
        ? signature.states().get(element)
        : continuous ? signature.learnedName(i) : signature.inputs().get(i);
  }

  /** Finds the result that made the law fault at finite arguments. */
  private DivergenceException lawFailure(Sample at, double t) {
    double v = at.lyapunov();
    if (!Doubles.isFinite(v)) {
      return failure(t, "V", v);
    }
    if (controller.law(at.x, at.signals, at.learned, at.u, at.u, rate) != Status.FAULT) {
      int i = firstNotFinite(rate);
      return failure(t, signature.learnedName(i), rate[i]);
    }
    // A law that faults need not have written u.
    int i = Math.max(0, firstNotFinite(at.u));
    return new DivergenceException(t, signature.inputs().get(i), "has no finite value");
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
