package org.clfgen.check.decrease;

import java.util.List;
import org.clfgen.algebra.Allowance;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.search.Objective;

/** V̇/V, the rate at which V grows, as low as the noise allows it to be. */
final class Growth implements Objective {
  /** Room for constants that come from a numerical solver, as those of {@code care} do. */
  private static final double NOISES = 16;

  private static final long RESCUE_WORK = 60_000_000;
  private static final double NUDGE = 1e-15;

  private final Region region;

  private final ErrorTape evaluator;
  private final Allowance rescues = new Allowance(RESCUE_WORK);
  private final Probe probe;

  Growth(DecreaseCondition condition, Region region, Allowance budget) {

    this.region = region;

    this.evaluator = new ErrorTape(List.of(condition.change(), condition.v()), region, budget);
    this.probe = new Probe(List.of(condition.change(), condition.v()), region, rescues);
  }

  @Override
  public double at(double[] point) {
    evaluator.at(point);
    if (Double.isNaN(evaluator.value(0)) && region.radius(point) > 0) {
      return nextTo(point);
    }
    return ratio();
  }

  private double ratio() {
    double change = evaluator.value(0) - NOISES * evaluator.noise(0);
    double v = evaluator.value(1);
    double slack = 2 * evaluator.noise(1);
    return v > 2 * slack && v > 1e-200 ? change / (change < 0 ? v - slack : v + slack) : Double.NaN;
  }

  /** All of b = 0 may lie on a removable singularity, as of sin(y)/y where b = y. */
  private double nextTo(double[] point) {
    double[] near = nudged(point);
    double value = evaluator.at(near).value(0);
    if (evaluator.noise(0) <= 1e-6 * Math.abs(value) || !rescues.covers(probe.preciseCost())) {
      return ratio();
    }
    double[] exact = probe.values(near);
    return exact[0] / exact[1];
  }

  /** A point within rounding of this one at which no coordinate has a special value. */
  double[] nudged(double[] point) {
    double[] direction = new Sampler(region).direction();
    for (int i = 0; i < direction.length; i++) {
      direction[i] += Math.signum(direction[i]);
      direction[i] *= region.blocks(point, i, direction[i]) ? -1 : 1;
    }
    return region.moved(point, region.scales(point), NUDGE, direction);
  }

  @Override
  public double[] gradient() {
    double v = evaluator.value(1);
    return evaluator.gradient(1 / v, -evaluator.value(0) / v / v);
  }
}
