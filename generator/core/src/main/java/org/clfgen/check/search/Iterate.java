package org.clfgen.check.search;

import java.util.Comparator;

/** A point, and the value of an {@link Objective} there. */
public final class Iterate {
  public static final Comparator<Iterate> HIGHEST_FIRST =
      Comparator.comparingDouble(Iterate::value).reversed();

  private final double[] point;
  private final double value;

  public Iterate(double[] point, double value) {
    this.point = point.clone();
    this.value = value;
  }

  public double[] point() {
    return point.clone();
  }

  public double value() {
    return value;
  }
}
