package org.clfgen.simulate;

/** The most that Q has stood above an earlier value. */
final class RiseOfQ {
  /** A smaller rise, as a share of Q's start, does not count. */
  private static final double TOLERANCE = 1e-6;

  /** Nor does any at a smaller deviation, which may be rounding alone. */
  private static final double LEAST_DEVIATION = 1e-12;

  private double first = Double.NaN;
  private double least = Double.POSITIVE_INFINITY;
  private double largest;
  private double began = Double.NaN;

  void add(double time, double q, double deviation) {
    first = Double.isNaN(first) ? q : first;
    least = Math.min(least, q);
    if (q - least > largest && deviation > LEAST_DEVIATION) {
      largest = q - least;
      began = Double.isNaN(began) && largest > TOLERANCE * Math.abs(first) ? time : began;
    }
  }

  boolean counts() {
    return !Double.isNaN(began);
  }

  double first() {
    return first;
  }

  double largest() {
    return largest;
  }

  /** When it came to count. */
  double began() {
    return began;
  }
}
