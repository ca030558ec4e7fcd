package org.clfgen.check.numeric;

import java.util.function.DoubleUnaryOperator;

/** Bounds on a value, rounded outward. A bound of 0 is exact and stays 0. */
public record Interval(double lower, double upper) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval ONE = new Interval(1, 1);
  static final Interval UNIT = new Interval(-1, 1);
  static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** Around bounds that are each within two ulps of the truth. */
  public static Interval around(double lower, double upper) {
    return new Interval(
        Double.isNaN(lower) ? ALL.lower : lower == 0 ? 0 : Math.nextDown(Math.nextDown(lower)),
        Double.isNaN(upper) ? ALL.upper : upper == 0 ? 0 : Math.nextUp(Math.nextUp(upper)));
  }

  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  public boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  public double magnitude() {
    return Math.max(Math.abs(lower), Math.abs(upper));
  }

  Interval negated() {
    return new Interval(-upper, -lower);
  }

  Interval abs() {
    return new Interval(contains(0) ? 0 : Math.min(Math.abs(lower), Math.abs(upper)), magnitude());
  }

  public Interval plus(Interval other) {
    return around(lower + other.lower, upper + other.upper);
  }

  public Interval times(Interval other) {
    double a = product(lower, other.lower);
    double b = product(lower, other.upper);
    double c = product(upper, other.lower);
    double d = product(upper, other.upper);
    return around(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  Interval reciprocal() {
    return contains(0) ? ALL : around(1 / upper, 1 / lower);
  }

  public Interval power(double exponent) {
    if (exponent < 0) {
      return power(-exponent).reciprocal();
    }
    Interval base = exponent % 2 == 0 ? abs() : exponent % 1 == 0 ? this : within(NON_NEGATIVE);
    return base.through(a -> StrictMath.pow(a, exponent));
  }

  /** The image under an increasing function. */
  Interval through(DoubleUnaryOperator function) {
    return around(function.applyAsDouble(lower), function.applyAsDouble(upper));
  }

  Interval within(Interval limits) {
    return new Interval(limits.clip(lower), limits.clip(upper));
  }

  Interval hull(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Whether phase + k · period may lie inside, for a whole k. */
  boolean meets(double phase, double period) {
    double slack = 1e-12 * (1 + magnitude());
    return !(Math.ceil((lower - slack - phase) / period) > (upper + slack - phase) / period);
  }

  private double clip(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
