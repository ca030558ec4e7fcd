package org.clfgen.check.singularity;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;

/**
 * Closes in on a zero of a denominator, to see what other formulas do there. Their values are
 * sampled on a near and on a far shell around it: toward a limit the spread of the values shrinks,
 * at a jump or a logarithm it stays, and at a pole it grows.
 *
 * @param near the radius of the inner shell, as a share of the region
 */
record LimitTest(double near, double far) {
  private static final LimitTest EXACT = new LimitTest(1e-24, 1e-12);
  private static final int RANDOM_DIRECTIONS = 3;

  /** A formula that nears its limit more slowly than |x| to this power counts as having none. */
  private static final double SLOWEST_ORDER = 0.04;

  enum Behaviour {
    CONVERGES,
    JUMPS,
    DIVERGES
  }

  /**
   * Shells that are wide beside the distance from the point to the true zero, or nothing if many
   * digits show that there is none.
   */
  static Optional<LimitTest> toZeroOf(
      Expr formula, Region region, double[] point, Allowance budget) {
    Probe probe = new Probe(List.of(formula), region, budget);
    double residual = Math.abs(probe.value(point));
    if (residual == 0) {
      return Optional.of(EXACT);
    }
    double[] direction = new Sampler(region).direction();
    for (double near : new double[] {1e-13, 1e-11, 1e-9, 1e-7, 1e-5, 1e-4}) {
      double[] offset = offset(region, point, direction, near);
      if (Math.abs(probe.values(point, offset)[0]) > 1e3 * residual) {
        return Optional.of(new LimitTest(near, Math.min(Math.sqrt(near), 1e5 * near)));
      }
    }
    return Optional.empty();
  }

  Behaviour of(Expr formula, Region region, double[] point, Allowance budget) {
    Probe probe = new Probe(List.of(formula), region, budget);
    DoubleSummaryStatistics inner = new DoubleSummaryStatistics();
    DoubleSummaryStatistics outer = new DoubleSummaryStatistics();
    List<double[]> directions = directions(region);
    for (int k = 0; k < directions.size(); k++) {
      double stretch = 1 + k;
      inner.accept(
          probe.values(point, offset(region, point, directions.get(k), near * stretch))[0]);
      outer.accept(probe.values(point, offset(region, point, directions.get(k), far * stretch))[0]);
    }
    if (!Double.isFinite(inner.getSum())) {
      return Behaviour.DIVERGES;
    }
    double size = magnitude(inner);
    double shrinkage = StrictMath.pow(near / far, SLOWEST_ORDER);
    if (spread(inner) <= shrinkage * spread(outer) || spread(inner) <= 1e-10 * size) {
      return Behaviour.CONVERGES;
    }
    return size <= 1.2 * magnitude(outer) && spread(inner) <= 3 * spread(outer)
        ? Behaviour.JUMPS
        : Behaviour.DIVERGES;
  }

  private static List<double[]> directions(Region region) {
    Sampler sampler = new Sampler(region);
    List<double[]> directions = new ArrayList<>();
    for (int k = 0; k < RANDOM_DIRECTIONS; k++) {
      double[] direction = sampler.direction();
      double[] opposite = direction.clone();
      Vectors.scale(opposite, -1);
      directions.add(direction);
      directions.add(opposite);
    }
    return directions;
  }

  /** A move of that length, turned back in each coordinate that would leave the region. */
  private static double[] offset(Region region, double[] point, double[] direction, double length) {
    double[] offset = region.scales(point);
    for (int i = 0; i < offset.length; i++) {
      offset[i] *= length * direction[i];
      double room = offset[i] < 0 ? point[i] - region.lower(i) : region.upper(i) - point[i];
      offset[i] *= Math.abs(offset[i]) > room ? -1 : 1;
    }
    return offset;
  }

  private static double spread(DoubleSummaryStatistics values) {
    return values.getMax() - values.getMin();
  }

  private static double magnitude(DoubleSummaryStatistics values) {
    return Math.max(Math.abs(values.getMax()), Math.abs(values.getMin()));
  }
}
