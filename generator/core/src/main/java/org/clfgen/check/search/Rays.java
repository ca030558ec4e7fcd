package org.clfgen.check.search;

import java.util.List;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;

/** Follows V/‖x‖² along rays into the origin, where it must have a positive, finite limit. */
public final class Rays {
  /** Powers of 2, which keep a direction exactly. */
  private static final double[] DEPTHS = {0x1p-50, 0x1p-100, 0x1p-150};

  public enum Limit {
    POSITIVE,
    NEGATIVE,
    ZERO,
    INFINITE
  }

  private final Region region;
  private final Probe probe;

  public Rays(Expr v, Region region, Allowance budget) {
    this.region = region;
    this.probe = new Probe(List.of(v), region, budget);
  }

  /** The point of the ray through this one that stands for the origin's neighbourhood. */
  public double[] deepest(double[] point) {
    return at(point, DEPTHS[DEPTHS.length - 1]);
  }

  private double[] at(double[] point, double depth) {
    return region.shrunk(point, Math.scalb(depth, -Math.getExponent(region.radius(point))));
  }

  public Limit limit(double[] point) {
    double[] q = new double[DEPTHS.length];
    for (int k = 0; k < q.length; k++) {
      q[k] = probe.value(at(point, DEPTHS[k])) / (DEPTHS[k] * DEPTHS[k]);
    }
    if (grows(Math.abs(q[0]), Math.abs(q[1]), Math.abs(q[2]))) {
      return Limit.INFINITE;
    }
    if (q[2] == 0 || grows(1 / Math.abs(q[0]), 1 / Math.abs(q[1]), 1 / Math.abs(q[2]))) {
      return Limit.ZERO;
    }
    return q[2] < 0 ? Limit.NEGATIVE : Limit.POSITIVE;
  }

  /** Toward a limit the steps shrink; for a power or a logarithm they do not. */
  public static boolean grows(double first, double second, double third) {
    return third > 1.001 * second && third - second >= 0.9 * (second - first);
  }
}
