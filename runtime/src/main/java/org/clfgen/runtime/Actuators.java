package org.clfgen.runtime;

/**
 * What lies between a sampled controller and its plant: each input is delayed, then lags, and then
 * gets its bias. The lags are states of the integrator.
 */
final class Actuators {
  private final double[] delay;
  private final double[] lag;
  private final double[] bias;
  private final int lagCount;

  /** Per input, a ring of the commands that are under way. */
  private final double[][] commands;

  /** Per input, the time at which the next command to arrive was sent. */
  private final Ticks[] sent;

  private final long[] arrivedCount;
  private final double[] arrived;
  private long sentCount;

  Actuators(Scenario scenario, double[] safeInput) {
    int inputs = safeInput.length;
    double period = scenario.period().orElse(Double.POSITIVE_INFINITY);
    delay = Doubles.spread("the delay", scenario.delay(), inputs);
    lag = Doubles.spread("the lag", scenario.lag(), inputs);
    bias = Doubles.spread("the bias", scenario.bias(), inputs);
    lagCount = Doubles.allZero(lag) ? 0 : inputs;
    commands = new double[inputs][];
    sent = new Ticks[inputs];
    for (int i = 0; i < inputs; i++) {
      commands[i] = new double[(int) (Math.min(delay[i], scenario.duration()) / period) + 3];
      sent[i] = new Ticks(period);
    }
    arrivedCount = new long[inputs];
    arrived = safeInput.clone();
  }

  int lagCount() {
    return lagCount;
  }

  void send(double[] u) {
    for (int i = 0; i < u.length; i++) {
      commands[i][(int) (sentCount % commands[i].length)] = u[i];
    }
    sentCount++;
  }

  /** Lets the commands arrive that are due at t, and returns when the next will. */
  double deliver(double t) {
    double next = Double.POSITIVE_INFINITY;
    for (int i = 0; i < arrived.length; i++) {
      while (Ticks.isDue(arrival(i), t)) {
        arrived[i] = commands[i][(int) (arrivedCount[i]++ % commands[i].length)];
        sent[i].pass(t);
      }
      next = Math.min(next, arrival(i));
    }
    return next;
  }

  /** Writes the input that acts on the plant, and the slopes of the lags at the end of y. */
  void act(double[] y, double[] applied, double[] slope) {
    for (int i = 0, k = y.length - lagCount; i < applied.length; i++, k++) {
      double output = lag[i] > 0 ? y[k] : arrived[i];
      applied[i] = output + bias[i];
      if (lagCount > 0) {
        slope[k] = lag[i] > 0 ? (arrived[i] - output) / lag[i] : 0;
      }
    }
  }

  private double arrival(int input) {
    return arrivedCount[input] < sentCount
        ? sent[input].next() + delay[input]
        : Double.POSITIVE_INFINITY;
  }
}
