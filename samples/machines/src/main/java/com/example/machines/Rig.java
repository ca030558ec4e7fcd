package com.example.machines;

import java.util.Arrays;
import java.util.Random;

/**
 * Closes the loop around a true machine, with noisy sensors and an input that acts one period late.
 * The machine makes eight moves, and its load changes while it rests after the fourth.
 */
final class Rig {
  // Times are in units of 1/rate.
  private static final double LEG = 36;
  private static final double MOVE = 10;
  private static final int LEGS = 8;
  private static final double CHANGE = 3.45 * LEG;
  private static final double PAUSE = 6 * LEG - 1;

  /** What is under test. It writes u. */
  interface Loop {
    void step(double[] x, double[] signals, double[] u);
  }

  /**
   * What a run measured. All but the jitter are shares of the longest move.
   *
   * @param error RMS, after the first move and apart from the change of load; for a set point, only
   *     over the last quarter of each stop
   * @param upset the largest error after the change of load
   * @param jitter the RMS change of the first input from one period to the next, at rest
   */
  record Result(double error, double upset, double overshoot, double jitter) {
    Result worst(Result other) {
      return new Result(
          Math.max(error, other.error),
          Math.max(upset, other.upset),
          Math.max(overshoot, other.overshoot),
          Math.max(jitter, other.jitter));
    }
  }

  private final Machine machine;
  private final int inputs;

  Rig(Machine machine, int inputs) {
    this.machine = machine;
    this.inputs = inputs;
  }

  /**
   * Runs the machine with one set of true values.
   *
   * @param pause how much longer it stands still at the sixth stop
   */
  Result run(double[][] load, Loop loop, double pause) {
    Random random = new Random(1);
    double[] x = machine.start().clone();
    double[] held = null;
    double tick = machine.period() * machine.rate();
    Rms error = new Rms();
    Rms jitter = new Rms();
    double upset = 0;
    double overshoot = 0;
    for (int k = 0; k * tick < LEGS * LEG + pause - tick; k++) {
      double paused = Math.min(Math.max(k * tick - PAUSE, 0), pause);
      double time = k * tick - paused;
      int leg = (int) (time / LEG);
      double[] signals = signals(leg, time - leg * LEG);
      double[] measured = x.clone();
      Arrays.setAll(measured, i -> measured[i] + machine.noise()[i] * random.nextGaussian());
      double[] u = new double[inputs];
      loop.step(measured, signals, u);
      held = held == null ? u : held;

      double squared = 0;
      boolean changing = leg == (int) (CHANGE / LEG);
      for (int i = 0; i < machine.outputs(); i++) {
        double miss = (x[i] - signals[i]) / stride();
        squared += miss * miss;
        if (leg > 0 && !changing && machine.derivatives() == 0) {
          overshoot = Math.max(overshoot, miss * Math.signum(stop(leg, i) - stop(leg - 1, i)));
        }
      }
      boolean resting = time - leg * LEG > 0.75 * LEG;
      if (changing) {
        upset = time > CHANGE ? Math.max(upset, Math.sqrt(squared)) : upset;
      } else if (leg > 0 && (paused == 0 || paused == pause)) {
        error.add(squared, resting || machine.derivatives() > 0);
        jitter.add(Math.pow(u[0] - held[0], 2), resting);
      }
      x = advance(x, held, load[time < CHANGE ? 0 : 1]);
      held = u;
    }
    return new Result(error.value(), upset, overshoot, jitter.value());
  }

  /** The targets, then their derivatives. A planned move is one of least jerk. */
  private double[] signals(int leg, double into) {
    int n = machine.outputs();
    double s = machine.derivatives() == 0 ? 1 : Math.min(into / MOVE, 1);
    double pace = machine.rate() / MOVE;
    double[] shape = {
      s * s * s * (10 - 15 * s + 6 * s * s),
      30 * Math.pow(s - s * s, 2) * pace,
      60 * s * (1 - s) * (1 - 2 * s) * pace * pace
    };
    double[] signals = new double[n * (machine.derivatives() + 1)];
    Arrays.setAll(
        signals,
        at ->
            (at < n ? stop(leg - 1, at) : 0)
                + shape[at / n] * (stop(leg, at % n) - stop(leg - 1, at % n)));
    return signals;
  }

  private double stop(int leg, int output) {
    return leg < 0
        ? machine.start()[output]
        : machine.stops()[leg % machine.stops().length][output];
  }

  private double stride() {
    double longest = 0;
    for (int leg = 0; leg <= machine.stops().length; leg++) {
      for (int i = 0; i < machine.outputs(); i++) {
        longest = Math.max(longest, Math.abs(stop(leg, i) - stop(leg - 1, i)));
      }
    }
    return longest;
  }

  /** One period, by two steps of the classical Runge–Kutta method. */
  private double[] advance(double[] from, double[] u, double[] p) {
    double h = machine.period() / 2;
    double[] x = from;
    for (int step = 0; step < 2; step++) {
      double[] k1 = machine.dynamics().rates(x, u, p);
      double[] k2 = machine.dynamics().rates(plus(x, h / 2, k1), u, p);
      double[] k3 = machine.dynamics().rates(plus(x, h / 2, k2), u, p);
      double[] k4 = machine.dynamics().rates(plus(x, h, k3), u, p);
      x = plus(plus(plus(plus(x, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
    }
    return x;
  }

  private static double[] plus(double[] x, double h, double[] rates) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, i -> x[i] + h * rates[i]);
    return sum;
  }

  private static final class Rms {
    private double sum;
    private int count;

    void add(double square, boolean counts) {
      if (counts) {
        sum += square;
        count++;
      }
    }

    double value() {
      return Math.sqrt(sum / count);
    }
  }
}
