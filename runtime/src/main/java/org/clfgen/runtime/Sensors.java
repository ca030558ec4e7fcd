package org.clfgen.runtime;

import java.util.Random;

/** Measures the state: adds Gaussian noise, then rounds to each sensor's resolution. */
final class Sensors {
  private final double[] noise;
  private final double[] resolution;
  private final boolean noisy;
  private final Random random;
  private final double[] measured;

  Sensors(Scenario scenario, int states) {
    noise = Doubles.spread("the noise", scenario.noise(), states);
    resolution = Doubles.spread("the resolution", scenario.resolution(), states);
    noisy = !Doubles.allZero(noise);
    random = new Random(scenario.seed());
    measured = new double[states];
  }

  /** Returns an array that the next call fills anew. */
  double[] measure(double[] x) {
    for (int i = 0; i < x.length; i++) {
      double value = noisy ? x[i] + noise[i] * random.nextGaussian() : x[i];
      measured[i] = resolution[i] > 0 ? resolution[i] * Math.rint(value / resolution[i]) : value;
    }
    return measured;
  }
}
