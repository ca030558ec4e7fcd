package org.clfgen.simulate;

import java.util.OptionalDouble;
import org.clfgen.runtime.Status;

/** The figures of the summary, gathered step by step. Integrals use the trapezoid rule. */
public final class Measures {
  /** A run has settled once ‖x‖ stays within this share of its start. */
  static final double SETTLED = 0.02;

  /** A smaller rise of Q, as a share of its start, is the integrator's error. */
  private static final double Q_TOLERANCE = 1e-6;

  private final Columns columns;
  private final double exponent;
  private final boolean inputIsHeld;

  private boolean started;
  private double time;
  private double norm = Double.NaN;
  private double reference;
  private boolean startsAtRest;
  private double settledAt;
  private double power;
  private double integral;
  private double input;
  private double peakInput;
  private double inputSquares;
  private boolean saturated;
  private double saturatedTime;
  private double firstQ;
  private double leastQ = Double.POSITIVE_INFINITY;
  private double riseOfQ;
  private double riseBegan;

  Measures(Variant variant) {
    columns = variant.columns();
    exponent = 2 / variant.r();
    inputIsHeld = variant.scenario().period().isPresent();
  }

  void add(double[] row, Status status) {
    double dt = row[columns.time] - time;
    time = row[columns.time];
    norm = columns.states.norm(row);
    if (!started) {
      started = true;
      reference = norm;
      startsAtRest = norm == 0;
      firstQ = row[columns.q];
    }
    addState(dt);
    addInput(columns.inputs.norm(row), dt);
    addQ(row[columns.q]);
    saturatedTime += saturated ? dt : 0;
    saturated = status == Status.SATURATED;
  }

  private void addState(double dt) {
    if (startsAtRest) {
      reference = Math.max(reference, norm);
    }
    if (norm > SETTLED * reference) {
      settledAt = Double.NaN;
    } else if (Double.isNaN(settledAt)) {
      settledAt = time;
    }
    double next = Math.pow(norm, exponent);
    integral += dt > 0 ? dt * (power + next) / 2 : 0;
    power = next;
  }

  private void addInput(double next, double dt) {
    double squares = inputIsHeld ? input * input : (input * input + next * next) / 2;
    inputSquares += dt > 0 ? dt * squares : 0;
    peakInput = Math.max(peakInput, next);
    input = next;
  }

  private void addQ(double q) {
    leastQ = Math.min(leastQ, q);
    if (q - leastQ > Math.max(riseOfQ, Q_TOLERANCE * Math.abs(firstQ))) {
      riseBegan = riseOfQ == 0 ? time : riseBegan;
      riseOfQ = q - leastQ;
    }
  }

  public double finalNorm() {
    return norm;
  }

  OptionalDouble settlingTime() {
    return !started || Double.isNaN(settledAt)
        ? OptionalDouble.empty()
        : OptionalDouble.of(settledAt);
  }

  /** ∫‖x‖^(2/r) dt, which the theory bounds. */
  public double integral() {
    return integral;
  }

  public double peakInput() {
    return peakInput;
  }

  public double rmsInput() {
    return time > 0 ? Math.sqrt(inputSquares / time) : input;
  }

  public double saturatedTime() {
    return saturatedTime;
  }

  /** The most that Q stood above an earlier value; 0 if it never rose. */
  public double riseOfQ() {
    return riseOfQ;
  }

  double riseBegan() {
    return riseBegan;
  }
}
