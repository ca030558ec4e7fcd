package org.clfgen.law;

import org.clfgen.model.Range;

/** The floating-point format in which a controller computes, with the thresholds that suit it. */
public enum Precision {
  DOUBLE(1e-290, Double.MIN_NORMAL, 1e9),
  SINGLE(1e-24, Float.MIN_NORMAL, 1e4);

  /** V counts as 0 up to here, since Γω/V must not overflow. */
  final double restingV;

  private final double leastNormal;

  /** How far ω may move from ω(0) before rounding takes over in a sum like π/2 + atan(ρ). */
  final double largestGainFactor;

  Precision(double restingV, double leastNormal, double largestGainFactor) {
    this.restingV = restingV;
    this.leastNormal = leastNormal;
    this.largestGainFactor = largestGainFactor;
  }

  public double restingV() {
    return restingV;
  }

  public double leastNormal() {
    return leastNormal;
  }

  /** The nearest number of this format. */
  public double round(double value) {
    return this == SINGLE ? (double) (float) value : value;
  }

  /** Limits in this format that an actuator's true ones enclose, if they hold any such number. */
  public Range inside(Range limits) {
    if (this == DOUBLE || !holds(limits.lower()) || !holds(limits.upper())) {
      return limits;
    }
    float lower = (float) limits.lower();
    float upper = (float) limits.upper();
    Range inner =
        new Range(
            lower < limits.lower() ? Math.nextUp(lower) : lower,
            upper > limits.upper() ? Math.nextDown(upper) : upper);
    return inner.lower() <= inner.upper() ? inner : limits;
  }

  /** The distance from 1 to the next number. */
  public double epsilon() {
    return this == SINGLE ? Math.ulp(1f) : Math.ulp(1.0);
  }

  /** Whether a value keeps its leading digits. What is 0 or not finite does. */
  public boolean holds(double value) {
    return this == DOUBLE
        || value == 0
        || !Double.isFinite(value)
        || (Math.abs(round(value)) >= leastNormal && Double.isFinite(round(value)));
  }
}
