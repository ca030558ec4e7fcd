package org.clfgen.benchmarks;

import static org.clfgen.benchmarks.Workload.PERIOD;

/** StrictFeedback's controller as an engineer would derive it on paper and type it in. */
final class PlainStrictFeedback implements Contender {
  private static final double R = 8;
  private static final double GAIN = 0.2;
  private static final double EPSILON = 0.5;

  private double a;
  private double b;
  private double c;
  private double d;
  private double rho;

  @Override
  public void step(double[] x, double[] signals, double[] u) {
    double x1 = x[0];
    double x2 = x[1];
    double sin1 = Math.sin(x1);
    double atan1 = Math.atan(x1);
    double atan2 = Math.atan(x2);
    double f1 = x2 + a * sin1 + b * atan1;
    double f2 = c * sin1 + d * atan2;

    // V = (x1² + z²)/2. Its slope in x2, and so along the input, is z.
    double z = f1 + x1;
    double v = (x1 * x1 + z * z) / 2;
    double slope1 = x1 + z * (a * Math.cos(x1) + b / (1 + x1 * x1) + 1);
    double excess = slope1 * f1 + z * f2 + v;
    u[0] = excess > 0 && z != 0 ? -excess / z : 0;
    if (v == 0) {
      return;
    }

    double root = Math.pow(v, 1 / R);
    double normalizer = root / v;
    double omega = Math.PI / 2 + Math.atan(rho / 2);
    double omegaSlope = 2 / (4 + rho * rho);
    double speed = GAIN * omega * normalizer;
    double rateA = speed * slope1 * sin1;
    double rateB = speed * slope1 * atan1;
    double rise = z * (sin1 * rateA + atan1 * rateB);
    a += PERIOD * rateA;
    b += PERIOD * rateB;
    c += PERIOD * speed * z * sin1;
    d += PERIOD * speed * z * atan2;
    rho -= PERIOD * omega * normalizer / (omegaSlope * (R * root + EPSILON)) * rise;
  }

  @Override
  public void reset() {
    a = 0;
    b = 0;
    c = 0;
    d = 0;
    rho = 0;
  }

  @Override
  public double[] memory() {
    return new double[] {a, b, c, d, rho};
  }
}
