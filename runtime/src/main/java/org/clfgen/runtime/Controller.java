package org.clfgen.runtime;

import static org.clfgen.runtime.Doubles.requireLength;

import java.util.Arrays;

/**
 * An adaptive controller for the plant ẋ = f + Δᵀθ + Bu, whose parameters θ are unknown. clfgen
 * generates the subclasses.
 *
 * <p>Call {@link #step(double[], double[], double[])} once a period. It computes the input u that
 * makes the control Lyapunov function V fall at the present estimate θ̂, and then advances θ̂.
 * Arrays are in the order of declaration and in the units of the model; times are in seconds.
 *
 * <p>{@code step}, {@code control} and {@code adapt} never allocate, lock or throw, except that an
 * array of the wrong length gets an {@link IllegalArgumentException}. A NaN or an infinity never
 * reaches u or the estimates. An instance serves one thread at a time.
 */
public abstract class Controller {
  /** The signals of a model that has none. */
  protected static final double[] NO_SIGNALS = {};

  /** The learned state, laid out as {@link Signature} says. */
  protected final double[] learned;

  /** The time derivative of {@link #learned}, as the latest step's {@link #law} left it. */
  protected final double[] rate;

  /** The leak at the latest state, in 1/s. It is 0 unless {@link #law} sets it. */
  protected double leak;

  /** Under momentum, the trace of K in θ̂' = K (â − θ̂), in 1/s. {@link #law} sets it. */
  protected double stiffness;

  private final Signature signature;
  private final double period;
  private final int states;
  private final int signalCount;
  private final int inputs;
  private final double[] spareInput;
  private final Readout estimates;
  private final Readout uncertainties;
  private final Readout targets;
  private Fault lastFault = Fault.NONE;

  /**
   * Constructs a controller whose estimates are at their guesses.
   *
   * @param period the time between steps, in seconds
   * @throws IllegalArgumentException if the period is not positive and finite
   */
  protected Controller(Signature signature, double period) {
    Kernels.load();
    this.signature = signature;
    this.period = Doubles.requirePositive("the period", period);
    states = signature.states().size();
    signalCount = signature.signals().size();
    inputs = signature.inputs().size();
    spareInput = new double[inputs];
    learned = signature.learnedStart.clone();
    rate = new double[learned.length];
    estimates = new Readout(signature.unknowns().size(), learned.length);
    uncertainties = new Readout(signature.unknowns().size(), learned.length);
    targets = new Readout(signature.outputs().size(), learned.length);
  }

  /**
   * Evaluates the control law and the estimation law.
   *
   * @param learned the learned state at which to evaluate them
   * @param applied the input at which the regressor is evaluated. It may be the array {@code u}, so
   *     it is read only after u is written.
   * @param u receives the input; never the array {@code x} or {@code signals}
   * @param rate receives the derivative of {@code learned}, but only if the result is {@link
   *     Status#ADAPTING}. It may hold values that are not finite. Cells have no rate, and their
   *     places are left alone.
   * @return {@link Status#FAULT}, with u unspecified, if x, a signal, V or u is not finite
   */
  protected abstract Status law(
      double[] x, double[] signals, double[] learned, double[] applied, double[] u, double[] rate);

  /**
   * Computes the input from the present estimates, then advances them by one period.
   *
   * @param x the measured state
   * @param signals the present values of the signals
   * @param u receives the input, which is always finite and within its limits. It may be the array
   *     {@code x}.
   */
  public final Status step(double[] x, double[] signals, double[] u) {
    requireLengths(x, signals, u);
    return sample(x, signals, u, period);
  }

  /**
   * Like {@link #step(double[], double[], double[])}, for a loop that jitters.
   *
   * @param dt the measured time since the last step, in seconds. With 0 the estimates stay as they
   *     are. A negative or non-finite time is a {@link Status#FAULT}.
   */
  public final Status step(double[] x, double[] signals, double[] u, double dt) {
    requireLengths(x, signals, u);
    return isTimeStep(dt) ? sample(x, signals, u, dt) : fault(Fault.BAD_TIME_STEP, u);
  }

  /**
   * Computes the input from the present estimates, and leaves them as they are.
   *
   * @return the status of the law: {@link Status#ADAPTING} means that a step would adapt
   */
  public final Status control(double[] x, double[] signals, double[] u) {
    requireLengths(x, signals, u);
    Status status = law(x, signals, learned, spareInput, spareInput, rate);
    if (status == Status.FAULT) {
      return fault(lawFault(x, signals), u);
    }
    Doubles.copy(spareInput, u);
    return status;
  }

  /**
   * Advances the estimates by one period, given the input that reached the plant. Use it after
   * {@link #control} when something else has the last word on the input.
   *
   * <p>The estimates are held wherever a step would hold them. Without {@code prediction}, {@code
   * applied} matters only where an unknown multiplies an input.
   */
  public final Status adapt(double[] x, double[] signals, double[] applied) {
    return adapt(x, signals, applied, period);
  }

  /**
   * Like {@link #adapt(double[], double[], double[])}, for a loop that jitters.
   *
   * @param dt the measured time since the last step, in seconds
   */
  public final Status adapt(double[] x, double[] signals, double[] applied, double dt) {
    requireLengths(x, signals, applied);
    if (!isTimeStep(dt)) {
      return fault(Fault.BAD_TIME_STEP, spareInput);
    }
    if (!allFinite(applied)) {
      return fault(Fault.BAD_MEASUREMENT, spareInput);
    }
    return sample(x, signals, applied, spareInput, dt);
  }

  /**
   * Evaluates the continuous law at any learned state, and changes nothing in this controller.
   *
   * @param learned {@link Signature#learnedSize} values, laid out as {@link Signature} says
   * @param u receives the input, or zero clipped to the limits on a fault
   * @param rate receives the derivative of {@code learned}; zeros unless the result is {@link
   *     Status#ADAPTING}
   * @return {@link Status#FAULT} if an argument, V, u or a rate is not finite
   */
  public final Status rates(
      double[] x, double[] signals, double[] learned, double[] u, double[] rate) {
    requireLengths(x, signals, u);
    requireLength("the rate", rate, this.rate.length);
    Status status =
        allFinite(whole(learned))
            ? law(x, signals, learned, spareInput, spareInput, this.rate)
            : Status.FAULT;
    if (status == Status.ADAPTING && !allFinite(this.rate)) {
      status = Status.FAULT;
    }
    Doubles.copy(status == Status.FAULT ? signature.safeInput : spareInput, u);
    if (status == Status.ADAPTING) {
      Doubles.copy(this.rate, rate);
    } else {
      Arrays.fill(rate, 0);
    }
    return status;
  }

  /**
   * Returns V(x, θ̂) at the present estimates. It is not finite where x is not.
   *
   * @throws IllegalStateException if V depends on the signals: see {@link #lyapunovWith}
   */
  public final double lyapunov(double[] x) {
    return lyapunovAt(x, learned);
  }

  /** Like {@link #lyapunov(double[])}, for any model. */
  public final double lyapunovWith(double[] x, double[] signals) {
    return lyapunovAt(x, signals, learned);
  }

  /** Like {@link #lyapunov(double[])}, at any learned state. */
  public final double lyapunovAt(double[] x, double[] learned) {
    requireLength("the state", x, states);
    return lyapunov(x, whole(learned));
  }

  /** Like {@link #lyapunovWith}, at any learned state. */
  public final double lyapunovAt(double[] x, double[] signals, double[] learned) {
    requireLength("the state", x, states);
    requireLength("the signals", signals, signalCount);
    return lyapunov(x, signals, whole(learned));
  }

  /** Returns V. A controller whose V does not depend on the signals overrides this. */
  protected double lyapunov(double[] x, double[] learned) {
    throw new IllegalStateException(
        "V of " + signature.system() + " depends on the signals: call lyapunovWith(x, signals)");
  }

  /** Returns V. A controller whose V depends on the signals overrides this. */
  protected double lyapunov(double[] x, double[] signals, double[] learned) {
    return lyapunov(x, learned);
  }

  /**
   * Returns the present estimate of an unknown, or NaN if the lumps do not determine it.
   *
   * @param unknown an index from the generated class {@code Unknown}
   */
  public final double estimate(int unknown) {
    return estimateAt(unknown, learned);
  }

  /** Like {@link #estimate}, at any learned state. */
  public final double estimateAt(int unknown, double[] learned) {
    signature.estimateIndex(unknown);
    if (signature.lumps().isEmpty()) {
      return whole(learned)[unknown];
    }
    if (estimates.moveTo(whole(learned))) {
      estimates(learned, estimates.values);
    }
    return estimates.values[unknown];
  }

  /** Writes the estimate of each unknown. A controller that has lumps overrides this. */
  protected void estimates(double[] learned, double[] values) {
    Arrays.fill(values, Double.NaN);
  }

  /**
   * Returns how far an estimate may be off, in the unknown's units. It is NaN unless the law learns
   * from the prediction error.
   *
   * @param unknown an index from the generated class {@code Unknown}
   */
  public final double uncertainty(int unknown) {
    return uncertaintyAt(unknown, learned);
  }

  /** Like {@link #uncertainty}, at any learned state. */
  public final double uncertaintyAt(int unknown, double[] learned) {
    signature.estimateIndex(unknown);
    if (uncertainties.moveTo(whole(learned))) {
      uncertainties(learned, uncertainties.values);
    }
    return uncertainties.values[unknown];
  }

  /** Writes the uncertainty of each unknown. A controller that knows them overrides this. */
  protected void uncertainties(double[] learned, double[] values) {
    Arrays.fill(values, Double.NaN);
  }

  /**
   * Returns the target of a tracked output, as the controller has shaped it.
   *
   * @param output an index from the generated class {@code Output}
   */
  public final double target(int output) {
    return targetAt(output, learned);
  }

  /** Like {@link #target}, at any learned state. */
  public final double targetAt(int output, double[] learned) {
    signature.outputIndex(output);
    if (targets.moveTo(whole(learned))) {
      targets(learned, targets.values);
    }
    return targets.values[output];
  }

  /** Writes the target of each output. A controller that tracks overrides this. */
  protected void targets(double[] learned, double[] values) {
    Arrays.fill(values, Double.NaN);
  }

  /** Returns ρ, the argument of the gain ω(ρ). It stays 0 if V does not depend on the unknowns. */
  public final double rho() {
    return signature.rhoOf(learned);
  }

  /**
   * Returns ω(ρ)/ω(0), the factor by which ρ has scaled the adaptation gain. Near 0, adaptation has
   * all but stopped.
   */
  public final double gainFactor() {
    return gainFactor(rho());
  }

  /** Returns ω(ρ)/ω(0). A controller that has a ρ overrides this. */
  protected double gainFactor(double rho) {
    return 1;
  }

  /** Returns the cause of the latest {@link Status#FAULT} since construction or {@link #reset}. */
  public final Fault lastFault() {
    return lastFault;
  }

  /** Returns the time between steps, in seconds. */
  public final double period() {
    return period;
  }

  /** Returns the names, limits and guesses of the model. */
  public final Signature signature() {
    return signature;
  }

  /** Forgets what was learned, and starts as a new controller does. */
  public final void reset() {
    Doubles.copy(signature.learnedStart, learned);
    lastFault = Fault.NONE;
  }

  /** Returns the learned state as bytes for {@link #restore}. This allocates. */
  public final byte[] snapshot() {
    return Snapshot.write(signature, learned);
  }

  /**
   * Replaces the learned state with that of a {@link #snapshot}.
   *
   * <p>A model is the same while its name, its unknowns and its equations of motion are. After
   * retuning, estimates are moved into the present ranges, a missing â starts at θ̂, and a ρ that
   * is missing or outside its window starts at 0. The memory of the prediction error starts afresh
   * if it has changed its form. Targets are shaped anew from the next measurement.
   *
   * @throws SnapshotException if the bytes are damaged, in a newer format or from another model.
   *     The controller then stays as it was.
   */
  public final void restore(byte[] snapshot) throws SnapshotException {
    Doubles.copy(Snapshot.read(signature, snapshot), learned);
  }

  /**
   * Takes one step, whose arguments have been checked. Generated classes override this, except for
   * those of clfgen 0.1.0.
   *
   * @param applied the input that acts on the plant, which may be the array {@code u}
   * @param u receives the input; never the array {@code x} or {@code signals}
   */
  protected Status sample(double[] x, double[] signals, double[] applied, double[] u, double dt) {
    Status status = law(x, signals, learned, applied, u, rate);
    if (status == Status.ADAPTING) {
      return advance(dt) ? status : fault(FirstReleaseStep.recover(this, dt), u);
    }
    return status == Status.FAULT ? fault(lawFault(x, signals), u) : status;
  }

  /**
   * Takes one Euler step of {@link #learned} along {@link #rate}, for a class of clfgen 0.1.0.
   *
   * @return false, with nothing changed, if a new value is not finite or ρ would leave its window
   */
  protected boolean advance(double dt) {
    return FirstReleaseStep.advance(this, dt);
  }

  /** Records a fault, writes the safe input to u, and forgets the previous sample. */
  protected Status fault(Fault cause, double[] u) {
    lastFault = cause;
    Doubles.copy(signature.safeInput, u);
    signature.restartSampleCells(learned);
    return Status.FAULT;
  }

  /** Returns whether no value is NaN or infinite. */
  protected static boolean allFinite(double[] values) {
    return Doubles.allFinite(values);
  }

  private Status sample(double[] x, double[] signals, double[] u, double dt) {
    if (u == x || u == signals) {
      return sampleInPlace(x, signals, u, dt);
    }
    return sample(x, signals, u, u, dt);
  }

  /** Keeps the measurements whole until the law, and the search for a fault, are done with them. */
  private Status sampleInPlace(double[] x, double[] signals, double[] u, double dt) {
    Status status = sample(x, signals, spareInput, spareInput, dt);
    Doubles.copy(spareInput, u);
    return status;
  }

  private void requireLengths(double[] x, double[] signals, double[] u) {
    requireLength("the state", x, states);
    requireLength("the signals", signals, signalCount);
    requireLength("the input", u, inputs);
  }

  private double[] whole(double[] learned) {
    requireLength("the learned state", learned, rate.length);
    return learned;
  }

  private static boolean isTimeStep(double dt) {
    return dt >= 0 && dt <= Double.MAX_VALUE;
  }

  private static Fault lawFault(double[] x, double[] signals) {
    return allFinite(x) && allFinite(signals) ? Fault.OVERFLOW : Fault.BAD_MEASUREMENT;
  }
}
