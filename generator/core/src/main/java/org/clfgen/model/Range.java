package org.clfgen.model;

/** A closed interval, either end of which may be infinite. */
public record Range(double lower, double upper) {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final double DEFAULT_REACH = 10;

  /** Whether at least one end is finite. */
  public boolean isLimited() {
    return Double.isFinite(lower) || Double.isFinite(upper);
  }

  /** Whether the distance between the ends is finite. */
  public boolean isBounded() {
    return Double.isFinite(upper - lower);
  }

  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  /** Halfway between the ends that the checks examine. */
  public double middle() {
    return examined().lower() / 2 + examined().upper() / 2;
  }

  /** Half the distance between the ends that the checks examine. */
  public double radius() {
    return examined().upper() / 2 - examined().lower() / 2;
  }

  public double clip(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  /** What the checks examine: an open end lies 10 beyond the value that is nearest to 0. */
  public Range examined() {
    return new Range(
        Double.isFinite(lower) ? lower : clip(0) - DEFAULT_REACH,
        Double.isFinite(upper) ? upper : clip(0) + DEFAULT_REACH);
  }
}
