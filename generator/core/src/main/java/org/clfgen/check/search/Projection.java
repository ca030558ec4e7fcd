package org.clfgen.check.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.SparseJacobian;
import org.clfgen.check.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Moves points onto the set where some formulas are 0, by damped least-norm Newton steps inside the
 * region. A point has arrived when the step is tiny, never because the formulas are merely small.
 */
public final class Projection {
  static final IntPredicate NONE_HELD = i -> false;

  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 8;
  private static final int MOST_DOUBTS = 6;
  private static final List<Op> KINKS = List.of(Op.ABS, Op.MIN, Op.MAX);
  private static final double TINY_STEP = 1e-12;

  /** A point that has come this much nearer to the origin is falling into it. */
  private static final double COLLAPSE = 1e-9;

  /** A zero that noise blurs over more than this has to show that it is one. */
  private static final double SHARP = 1e-7;

  /** Noise this small comes from underflow, as of exp(−x⁴), which is no zero. */
  private static final double UNDERFLOW = 1e-280;

  private final Region region;
  private final Allowance budget;
  private final ErrorTape evaluator;
  private final SparseJacobian jacobian;
  private final Sampler sampler;
  private final List<Expr> formulas;
  private final int count;
  private @Nullable Probe probe;
  private int doubts;

  public Projection(List<Expr> formulas, Region region, Allowance budget) {
    this.region = region;
    this.budget = budget;
    this.evaluator = new ErrorTape(formulas, region, budget);
    this.jacobian = new SparseJacobian(formulas, evaluator, region.size(), budget);
    this.sampler = new Sampler(region);
    this.formulas = formulas;
    this.count = formulas.size();
    boolean kinked = Graph.reachable(formulas).stream().map(Expr::op).anyMatch(KINKS::contains);
    this.doubts = kinked ? MOST_DOUBTS : 0;
  }

  /** Moves the point, but not its held coordinates, and tells whether it has arrived. */
  boolean project(double[] point, IntPredicate held) {
    return approach(point, held, 0);
  }

  /** Moves the point toward where each formula equals the target, as far as that succeeds. */
  boolean approach(double[] point, IntPredicate held, double target) {
    if (count == 0) {
      return true;
    }
    double smallestRadius = COLLAPSE * region.radius(point);
    double[] previous = null;
    evaluator.at(point);
    for (int i = 0;
        i < MOST_STEPS && region.radius(point) >= smallestRadius && !budget.isSpent();
        i++) {
      budget.spend(100 + 12L * point.length);
      double[] missing = new double[count];
      boolean arrived = true;
      for (int j = 0; j < count; j++) {
        missing[j] = target - evaluator.value(j);
        arrived &= Math.abs(missing[j]) <= 2 * evaluator.noise(j);
      }
      if (!Double.isFinite(Vectors.largest(missing))) {
        return false;
      }
      jacobian.update();
      double[] scales = region.scales(point);
      if (arrived) {
        return standsOutOfNoise(point, scales);
      }
      for (int k = 0; k < scales.length; k++) {
        scales[k] = held.test(k) ? 0 : scales[k];
      }
      double[] step = withinBounds(point, scales, () -> jacobian.stepFor(missing));
      if (Vectors.largest(step) <= TINY_STEP && staysInside(point, scales, step)) {
        boolean solved = achieves(step, missing, 2);
        System.arraycopy(region.moved(point, scales, 1, step), 0, point, 0, point.length);
        return solved;
      }
      double[] move = step.clone();
      Arrays.setAll(move, k -> step[k] * scales[k]);
      double stretch = previous == null ? 1 : multiplicity(previous, move);
      double length = descend(point, scales, step, stretch, missing, target);
      if (length == 0) {
        return false;
      }
      previous = length == 1 ? move : null;
    }
    return false;
  }

  /** At a zero of order k, Newton's steps shrink by (k − 1)/k, and k of them would reach it. */
  private static double multiplicity(double[] previous, double[] move) {
    double ratio = Vectors.dot(previous, move) / Vectors.dot(previous, previous);
    double order = 1 / (1 - ratio);
    if (!(order > 1.3 && order < 12)) {
      return 1;
    }
    return Math.abs(order - Math.rint(order)) < 0.2 ? Math.rint(order) : order;
  }

  /** Takes the longest share of the step that helps, and returns it; 0 if none does. */
  private double descend(
      double[] point,
      double[] scales,
      double[] step,
      double stretch,
      double[] missing,
      double target) {
    double before = distance(missing);
    double[] still = new double[count];
    double length = stretch;
    for (int i = 0; i <= MOST_HALVINGS; i++) {
      double[] trial = region.moved(point, scales, length, step);
      evaluator.at(trial);
      Arrays.setAll(still, j -> target - evaluator.value(j));
      if (distance(still) < (length > 1 ? 0.25 : 1) * before) {
        System.arraycopy(trial, 0, point, 0, point.length);
        return length;
      }
      // A step that leaves the region far behind is cut to its size first.
      length = length > 1 ? 1 : Math.min(length, 2 / Vectors.largest(step)) / 2;
    }
    return 0;
  }

  private double distance(double[] missing) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      double distance = jacobian.steepness(j) > 0 ? missing[j] / jacobian.steepness(j) : 0;
      sum += distance * distance;
    }
    return sum;
  }

  private boolean staysInside(double[] point, double[] scales, double[] step) {
    for (int i = 0; i < point.length; i++) {
      double moved = point[i] + scales[i] * step[i];
      if (Math.abs(region.clip(i, moved) - moved) > 4 * Math.ulp(point[i])) {
        return false;
      }
    }
    return true;
  }

  /** Whether the step makes up what is missing, but for a multiple of the noise. */
  private boolean achieves(double[] step, double[] missing, double noises) {
    double[] changes = jacobian.changesIn(step);
    double size = Vectors.largest(step);
    for (int j = 0; j < count; j++) {
      double slack = noises * evaluator.noise(j) + 0.01 * size * jacobian.steepness(j);
      if (!(Math.abs(changes[j] - missing[j]) <= slack)) {
        return false;
      }
    }
    return true;
  }

  /** Tells a zero, such as of 1 + cos(x) at π, from a plain of noise, as of 1 − cos(x) at 1e-9. */
  private boolean standsOutOfNoise(double[] point, double[] scales) {
    jacobian.scaleColumns(scales);
    boolean[] blurred = new boolean[count];
    int left = 0;
    for (int j = 0; j < count; j++) {
      blurred[j] = !(evaluator.noise(j) <= SHARP * jacobian.steepness(j));
      left += blurred[j] ? 1 : 0;
      if (blurred[j] && evaluator.noise(j) < UNDERFLOW) {
        return false;
      }
    }
    for (int i = 0; i < 3 && left > 0; i++) {
      evaluator.at(region.moved(point, scales, 0.01, sampler.direction()));
      for (int j = 0; j < count; j++) {
        if (blurred[j] && Math.abs(evaluator.value(j)) > 100 * evaluator.noise(j)) {
          blurred[j] = false;
          left--;
        }
      }
    }
    return left == 0 || cancelsExactly(point, blurred);
  }

  /** Kinks can cancel over a whole area, as in x + abs(x). */
  private boolean cancelsExactly(double[] point, boolean[] blurred) {
    if (doubts == 0) {
      return false;
    }
    probe = probe != null ? probe : new Probe(formulas, region, budget);
    double[] exact = probe.values(point);
    boolean cancels = IntStream.range(0, count).allMatch(j -> !blurred[j] || exact[j] == 0);
    doubts -= cancels ? 0 : 1;
    return cancels;
  }

  /**
   * The move from a point to the zero next to it, given the exact values of the formulas there, or
   * nothing if those values show that there is no zero within reach.
   */
  public Optional<double[]> correction(double[] point, double[] exactValues, double reach) {
    double[] missing = exactValues.clone();
    Vectors.scale(missing, -1);
    evaluator.at(point);
    jacobian.update();
    double[] scales = region.scales(point);
    jacobian.scaleColumns(scales);
    double[] step = jacobian.stepFor(missing);
    if (!(Vectors.largest(step) <= reach) || !achieves(step, missing, 2)) {
      return Optional.empty();
    }
    Arrays.setAll(step, i -> step[i] * scales[i]);
    return Optional.of(step);
  }

  /**
   * The part of a direction that stays on the set and in the region. The scale of each coordinate
   * that a bound holds is set to 0.
   */
  double[] tangent(double[] point, double[] scales, double[] direction) {
    if (count > 0) {
      evaluator.at(point);
      jacobian.update();
    }
    return withinBounds(point, scales, () -> tangentAgain(scales, direction));
  }

  /** The same for another direction, at the point and with the scales of the last call. */
  double[] tangentAgain(double[] scales, double[] direction) {
    double[] tangent = direction.clone();
    for (int i = 0; i < tangent.length; i++) {
      tangent[i] = scales[i] == 0 ? 0 : tangent[i];
    }
    jacobian.makeTangent(tangent);
    return tangent;
  }

  /** Solves, holds the coordinates that would leave the region, and solves again. */
  private double[] withinBounds(double[] point, double[] scales, Supplier<double[]> solver) {
    for (int round = 0; ; round++) {
      jacobian.scaleColumns(scales);
      double[] step = solver.get();
      boolean blocked = false;
      for (int i = 0; i < step.length && round < 4; i++) {
        if (scales[i] > 0 && region.blocks(point, i, step[i])) {
          scales[i] = 0;
          blocked = true;
        }
      }
      if (!blocked) {
        return step;
      }
    }
  }
}
