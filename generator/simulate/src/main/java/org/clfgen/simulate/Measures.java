package org.clfgen.simulate;

import java.util.OptionalDouble;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Scenario;
import org.clfgen.runtime.Status;

/** The figures of the summary, gathered step by step. Integrals use the trapezoid rule. */
public final class Measures {
  private final Columns columns;
  private final Scenario scenario;
  private final double exponent;
  private final Deviation deviation;
  private final RiseOfQ rise = new RiseOfQ();
  private final double[] previous;
  private final double[] errorSquares;
  private final double[] peakErrors;
  private final double[] controlled;

  private double time;
  private double norm = Double.NaN;
  private double settledAt = Double.NaN;
  private double power;
  private double integral;
  private double input;
  private double peakInput;
  private double inputSquares;
  private double controlledAt;
  private double moveSquares;
  private long moves;
  private boolean saturated;
  private double saturatedTime;

  Measures(Variant variant) {
    columns = variant.columns();
    scenario = variant.scenario();
    exponent = 2 / variant.r();
    deviation = new Deviation(variant);
    previous = new double[columns.errors.size()];
    errorSquares = new double[previous.length];
    peakErrors = new double[previous.length];
    controlled = new double[columns.inputs.size()];
  }

  void add(Sample sample, double[] row) {
    double dt = sample.time() - time;
    time = sample.time();
    deviation.add(sample);
    if (!(deviation.share() <= Deviation.SETTLED)) {
      settledAt = Double.NaN;
    } else if (Double.isNaN(settledAt)) {
      settledAt = time;
    }
    addNorm((columns.isTracking() ? columns.errors : columns.states).norm(row), dt);
    addErrors(sample, dt);
    addInput(columns.inputs.norm(row), dt);
    addMove(sample);
    rise.add(time, row[columns.q], deviation.size());
    saturatedTime += saturated ? dt : 0;
    saturated = sample.status() == Status.SATURATED;
  }

  private void addNorm(double next, double dt) {
    double nextPower = Math.pow(next, exponent);
    integral += dt > 0 ? dt * (power + nextPower) / 2 : 0;
    power = nextPower;
    norm = next;
  }

  private void addErrors(Sample sample, double dt) {
    for (int i = 0; i < previous.length; i++) {
      double error = sample.error(i);
      errorSquares[i] += dt * (previous[i] * previous[i] + error * error) / 2;
      peakErrors[i] = Math.max(peakErrors[i], Math.abs(error));
      previous[i] = error;
    }
  }

  private void addInput(double next, double dt) {
    boolean held = scenario.period().isPresent();
    double squares = held ? input * input : (input * input + next * next) / 2;
    inputSquares += dt > 0 ? dt * squares : 0;
    peakInput = Math.max(peakInput, next);
    input = next;
  }

  /** The continuous law is looked at once a step, however that step was subdivided. */
  private void addMove(Sample sample) {
    boolean due =
        scenario.period().isPresent()
            ? sample.isControlled()
            : time - controlledAt > 0.999 * scenario.step();
    if (due || sample.index() == 0) {
      boolean counts = time > scenario.duration() / 2;
      for (int i = 0; i < controlled.length; i++) {
        double move = sample.input(i) - controlled[i];
        moveSquares += counts ? move * move : 0;
        controlled[i] = sample.input(i);
      }
      moves += counts ? 1 : 0;
      controlledAt = time;
    }
  }

  /** ‖x‖, or with tracking the norm of the errors. */
  public double finalNorm() {
    return norm;
  }

  OptionalDouble settlingTime() {
    return Double.isNaN(settledAt) ? OptionalDouble.empty() : OptionalDouble.of(settledAt);
  }

  /** The integral of that norm to the power 2/r, which the theory bounds. */
  public double integral() {
    return integral;
  }

  public double rmsError(int output) {
    return time > 0 ? Math.sqrt(errorSquares[output] / time) : peakErrors[output];
  }

  public double peakError(int output) {
    return peakErrors[output];
  }

  public double peakInput() {
    return peakInput;
  }

  public double rmsInput() {
    return time > 0 ? Math.sqrt(inputSquares / time) : input;
  }

  /** The RMS change of u from one sample to the next, in the second half of the duration. */
  public OptionalDouble jitter() {
    return moves == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(moveSquares / moves));
  }

  public double saturatedTime() {
    return saturatedTime;
  }

  /** The most that Q stood above an earlier value; 0 if it never rose. */
  public double riseOfQ() {
    return rise.counts() ? rise.largest() : 0;
  }

  double riseBegan() {
    return rise.began();
  }
}
