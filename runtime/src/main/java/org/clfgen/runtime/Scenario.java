package org.clfgen.runtime;

import static org.clfgen.runtime.Doubles.requirePositive;

import java.util.Arrays;
import java.util.OptionalDouble;

/** The conditions of a {@link Simulation}. Immutable. Times are in seconds. */
public final class Scenario {
  /** Functions of time, such as the signals of a scenario. */
  public interface Signals {
    /** Writes the value of each at the time t. */
    void at(double t, double[] signals);
  }

  /** A copy that nothing else can reach. */
  private final Builder values;

  private Scenario(Builder values) {
    this.values = values;
  }

  /** Starts a scenario that runs from t = 0 to t = duration. */
  public static Builder builder(String name, double duration) {
    return new Builder(name).duration(duration);
  }

  /** Returns a builder that starts from this scenario. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** Returns the name. */
  public String name() {
    return values.name;
  }

  /** Returns the time at which the scenario ends. */
  public double duration() {
    return values.duration;
  }

  /** Returns the longest step of the integrator. */
  public double step() {
    return values.step;
  }

  /** Returns the controller's sampling period, or nothing if it runs in continuous time. */
  public OptionalDouble period() {
    return values.period;
  }

  /** Returns the state at t = 0; empty if it was not given, which stands for the origin. */
  public double[] start() {
    return values.start.clone();
  }

  /** Returns the true values of the unknowns. */
  public double[] truth() {
    return values.truth.clone();
  }

  /** Returns the standard deviations of the measurements; empty if they were not given. */
  public double[] noise() {
    return values.noise.clone();
  }

  /** Returns the step of each sensor; empty if it was not given. */
  public double[] resolution() {
    return values.resolution.clone();
  }

  /** Returns the delay of each input; empty if it was not given. */
  public double[] delay() {
    return values.delay.clone();
  }

  /** Returns the time constant of each actuator; empty if it was not given. */
  public double[] lag() {
    return values.lag.clone();
  }

  /** Returns what is added to each input; empty if it was not given. */
  public double[] bias() {
    return values.bias.clone();
  }

  /** Returns the seed of the noise. */
  public long seed() {
    return values.seed;
  }

  /** Returns the signals. */
  public Signals signals() {
    return values.signals;
  }

  /** Returns what overwrites the true values that change with time. */
  public Signals changingTruth() {
    return values.changingTruth;
  }

  Signals pieces() {
    return values.pieces;
  }

  int pieceCount() {
    return values.pieceCount;
  }

  /** Collects the conditions. A value that cannot be right gets an IllegalArgumentException. */
  public static final class Builder {
    private static final double MOST_PERIODS_OF_DELAY = 1e6;

    // The arrays are replaced and never written to, so copies of a builder may share them.
    final String name;
    double duration;
    double step = 0.001;
    OptionalDouble period = OptionalDouble.empty();
    double[] start = {};
    double[] truth = {};
    double[] noise = {};
    double[] resolution = {};
    double[] delay = {};
    double[] lag = {};
    double[] bias = {};
    Signals changingTruth = (t, values) -> {};
    Signals pieces = (t, values) -> {};
    int pieceCount;
    long seed = 1;
    Signals signals = (t, values) -> Arrays.fill(values, 0);

    Builder(String name) {
      this.name = name;
    }

    /** Sets the time at which the scenario ends. */
    public Builder duration(double duration) {
      this.duration = requirePositive("the duration", duration);
      return this;
    }

    /** Sets the state at t = 0. The default is the origin. */
    public Builder start(double... perState) {
      start = finiteCopy("the starting state", perState);
      return this;
    }

    /** Sets the true values of the unknowns. */
    public Builder truth(double... perUnknown) {
      truth = finiteCopy("the true values", perUnknown);
      return this;
    }

    /** Sets the longest step of the integrator. The default is 0.001. */
    public Builder step(double step) {
      this.step = requirePositive("the step", step);
      return this;
    }

    /** Runs the controller once a period, and holds its input in between. */
    public Builder period(double period) {
      this.period = OptionalDouble.of(requirePositive("the period", period));
      return this;
    }

    /**
     * Adds Gaussian noise to the measured states. This needs a {@link #period}.
     *
     * @param perState the standard deviations; or a single one, for every state
     */
    public Builder noise(double... perState) {
      noise = sizes("the noise", perState);
      return this;
    }

    /**
     * Rounds each measured state to a multiple of its sensor's step; 0 leaves it as it is. This
     * needs a {@link #period}.
     *
     * @param perState a value for each; or a single one, for all
     */
    public Builder resolution(double... perState) {
      resolution = sizes("the resolution", perState);
      return this;
    }

    /**
     * Sets the time from a sample until its input acts. Before the first, the input is 0, clipped
     * to its limits. This needs a {@link #period}.
     *
     * @param perInput a value for each; or a single one, for all
     */
    public Builder delay(double... perInput) {
      delay = sizes("the delay", perInput);
      return this;
    }

    /**
     * Sets the time constant with which each actuator follows its delayed input. This needs a
     * {@link #period}.
     *
     * @param perInput a value for each; or a single one, for all
     */
    public Builder lag(double... perInput) {
      lag = sizes("the lag", perInput);
      return this;
    }

    /**
     * Adds a constant to each input, after its limits, its delay and its lag. This needs a {@link
     * #period}.
     *
     * @param perInput a value for each; or a single one, for all
     */
    public Builder bias(double... perInput) {
      bias = finiteCopy("the bias", perInput);
      return this;
    }

    /** Sets the seed of the noise. The default is 1. A seed gives the same noise on every JVM. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the signals. By default they are 0. */
    public Builder signals(Signals signals) {
      this.signals = signals;
      return this;
    }

    /**
     * Lets true values change with time. Those that it does not write keep their {@link #truth}.
     */
    public Builder changingTruth(Signals changingTruth) {
      this.changingTruth = changingTruth;
      return this;
    }

    /**
     * Says where the signals and the true values jump or bend, so that those times are hit exactly.
     *
     * @param pieces writes {@code count} values, of which one changes its whole part at each such
     *     time. They must not all return to what they were within one step.
     */
    public Builder breakpoints(int count, Signals pieces) {
      if (count < 0) {
        throw new IllegalArgumentException("the count must not be negative, but is " + count);
      }
      pieceCount = count;
      this.pieces = pieces;
      return this;
    }

    /** Returns the scenario. */
    public Scenario build() {
      requirePeriod("noise", noise);
      requirePeriod("a resolution", resolution);
      requirePeriod("a delay", delay);
      requirePeriod("a lag", lag);
      requirePeriod("a bias", bias);
      for (double time : delay) {
        if (Math.min(time, duration) > MOST_PERIODS_OF_DELAY * period.orElse(1)) {
          throw new IllegalArgumentException("a delay may be at most a million periods long");
        }
      }
      return new Scenario(copy());
    }

    private void requirePeriod(String what, double[] values) {
      if (!period.isPresent() && !Doubles.allZero(values)) {
        throw new IllegalArgumentException(what + " acts on samples, so it needs a period");
      }
    }

    Builder copy() {
      Builder copy = new Builder(name);
      copy.duration = duration;
      copy.step = step;
      copy.period = period;
      copy.start = start;
      copy.truth = truth;
      copy.noise = noise;
      copy.resolution = resolution;
      copy.delay = delay;
      copy.lag = lag;
      copy.bias = bias;
      copy.changingTruth = changingTruth;
      copy.pieces = pieces;
      copy.pieceCount = pieceCount;
      copy.seed = seed;

      copy.signals = signals;
      return copy;
    }

    private static double[] sizes(String what, double[] values) {
      for (double value : values) {
        if (value < 0) {
          throw new IllegalArgumentException(what + " must not be negative, but is " + value);
        }
      }
      return finiteCopy(what, values);
    }

    private static double[] finiteCopy(String what, double[] values) {
      if (!Doubles.allFinite(values)) {
        throw new IllegalArgumentException(what + " must be finite: " + Arrays.toString(values));
      }
      return values.clone();
    }
  }
}
