package org.clfgen.runtime;

/**
 * One instant of a {@link Simulation}. The same object is filled anew for each step, so copy out
 * what you want to keep. Indices are those of the generated classes {@code State}, {@code Input},
 * {@code Signal}, {@code Unknown} and {@code Output}.
 */
public final class Sample {
  private final Controller controller;
  private final Plant plant;

  final double[] truth;
  final double[] x;
  final double[] signals;
  final double[] u;
  final double[] learned;
  private final double[] tracking;

  /** Whether {@link #tracking} is up to date. */
  boolean tracked;

  long index;
  double time;
  Status status = Status.AT_REST;
  boolean output;
  boolean controlled;
  boolean last;

  Sample(Controller controller, Plant plant, double[] truth) {
    this.controller = controller;
    this.plant = plant;
    this.truth = truth;
    Signature signature = controller.signature();
    x = new double[signature.states().size()];
    signals = new double[signature.signals().size()];
    u = new double[signature.inputs().size()];
    learned = controller.learned.clone();
    tracking = new double[3 * signature.outputs().size()];
  }

  /** Returns the number of integration steps taken so far. */
  public long index() {
    return index;
  }

  /** Returns the time, in seconds. */
  public double time() {
    return time;
  }

  /**
   * Returns whether the time is a multiple of the output interval. Without one, the multiples of
   * the step and of the period are, and the end.
   */
  public boolean isOutput() {
    return output;
  }

  /** Returns whether the controller ran at this time; between samples, its input is held. */
  public boolean isControlled() {
    return controlled;
  }

  /** Returns whether the time is the scenario's end, which need not be an output time. */
  public boolean isLast() {
    return last;
  }

  /** Returns a true state, without noise. */
  public double state(int state) {
    return x[state];
  }

  /** Returns ‖x‖, the Euclidean norm of the true state, without underflow. */
  public double norm() {
    double largest = 0;
    for (double element : x) {
      largest = Math.max(largest, Math.abs(element));
    }
    double squares = 0;
    for (int i = 0; i < x.length && largest > 0; i++) {
      double share = x[i] / largest;
      squares += share * share;
    }
    return largest * Math.sqrt(squares);
  }

  /** Returns a signal. */
  public double signal(int signal) {
    return signals[signal];
  }

  /** Returns an input as the controller gave it, before any delay, lag or bias. */
  public double input(int input) {
    return u[input];
  }

  /** Returns the true value of an unknown at this time. */
  public double truth(int unknown) {
    return truth[unknown];
  }

  /** Returns an element of θ̂, the estimate from which the present input was computed. */
  public double estimate(int unknown) {
    return controller.estimateAt(unknown, learned);
  }

  /** Returns an element of â under the momentum law, and of θ̂ under any other. */
  public double momentum(int unknown) {
    Signature signature = controller.signature();
    double[] driven = learned;
    if (signature.hasMomentum()) {
      int count = signature.estimated().size();
      if (signature.lumps().isEmpty()) {
        return learned[count + signature.estimateIndex(unknown)];
      }
      driven = learned.clone();
      System.arraycopy(learned, count, driven, 0, count);
    }
    return controller.estimateAt(unknown, driven);
  }

  /** Returns how far an estimate may be off: see {@link Controller#uncertainty}. */
  public double uncertainty(int unknown) {
    return controller.uncertaintyAt(unknown, learned);
  }

  /** Returns a tracked output, at the true state. */
  public double output(int output) {
    return tracking(output, 0);
  }

  /** Returns the target of a tracked output. */
  public double target(int output) {
    return tracking(output, 1);
  }

  /** Returns an output less its target; for an angle, the short way round. */
  public double error(int output) {
    return tracking(output, 2);
  }

  private double tracking(int output, int part) {
    if (!tracked) {
      plant.tracking(x, signals, learned, tracking);
      tracked = true;
    }
    return tracking[3 * controller.signature().outputIndex(output) + part];
  }

  /** Returns ρ. */
  public double rho() {
    return controller.signature().rhoOf(learned);
  }

  /** Returns ω(ρ)/ω(0). */
  public double gainFactor() {
    return controller.gainFactor(rho());
  }

  /** Computes V at the true state and the estimate. */
  public double lyapunov() {
    return controller.lyapunov(x, signals, learned);
  }

  /** Computes Q: see {@link Plant#q}. */
  public double q() {
    return plant.q(lyapunov(), x, signals, learned, truth);
  }

  /** Returns what the controller said when it computed the present input. */
  public Status status() {
    return status;
  }
}
