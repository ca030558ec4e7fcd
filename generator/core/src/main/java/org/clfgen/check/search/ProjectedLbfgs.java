package org.clfgen.check.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Vectors;

/** Climbs an objective along a projection's set, by limited-memory BFGS in the tangent space. */
final class ProjectedLbfgs {
  private static final int MOST_CUTS = 12;
  private static final double FIRST_STEP = 0.1;
  private static final double STALLED = 1e-11;

  private final Region region;
  private final Projection projection;
  private final Objective objective;
  private final Allowance budget;
  private final int memory;
  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> slopeLosses = new ArrayList<>();

  ProjectedLbfgs(Region region, Projection projection, Objective objective, Allowance budget) {
    this.region = region;
    this.projection = projection;
    this.objective = objective;
    this.budget = budget;
    this.memory = region.size() > 200 ? 6 : Math.min(30, 2 * region.size());
  }

  /** The highest point reached from one that lies on the set. */
  Iterate climb(Iterate start, int mostSteps) {
    forget();
    Iterate best = start;
    double[] point = start.point();
    double[] scales = region.scales(point);
    double[] free = scales.clone();
    objective.at(point);
    double[] slope = slope(point, free);
    double length = FIRST_STEP;
    for (int i = 0, stalls = 0; i < mostSteps && stalls < 2 && !budget.isSpent(); i++) {
      double[] direction = direction(free, slope, length);
      Optional<Iterate> higher = stepUp(best, scales, direction);
      if (higher.isEmpty()) {
        if (moves.isEmpty()) {
          break;
        }
        forget();
        projection.tangent(point, free, slope);
        continue;
      }
      Iterate next = higher.get();
      stalls = next.value() - best.value() <= STALLED * Math.abs(best.value()) ? stalls + 1 : 0;
      double[] nextPoint = next.point();
      double[] move = new double[point.length];
      for (int k = 0; k < move.length; k++) {
        move[k] = scales[k] > 0 ? (nextPoint[k] - point[k]) / scales[k] : 0;
      }
      length = 4 * Vectors.largest(move);
      free = scales.clone();
      double[] nextSlope = slope(nextPoint, free);
      Vectors.addTo(slope, -1, nextSlope);
      remember(move, projection.tangentAgain(free, slope));
      best = next;
      point = nextPoint;
      slope = nextSlope;
    }
    return best;
  }

  private double[] slope(double[] point, double[] free) {
    double[] gradient = objective.gradient();
    for (int k = 0; k < gradient.length; k++) {
      gradient[k] *= free[k];
    }
    return projection.tangent(point, free, gradient);
  }

  private Optional<Iterate> stepUp(Iterate from, double[] scales, double[] direction) {
    double size = Vectors.largest(direction);
    double length = Math.min(1, 1 / size);
    double[] point = from.point();
    for (int i = 0; i < MOST_CUTS && length * size > 1e-15 && !budget.isSpent(); i++) {
      budget.spend(50 + 4L * point.length);
      double[] trial = region.moved(point, scales, length, direction);
      if (projection.project(trial, Projection.NONE_HELD)) {
        double value = objective.at(trial);
        if (value > from.value()) {
          return Optional.of(new Iterate(trial, value));
        }
      }
      length /= i < 2 ? 3 : 8;
    }
    return Optional.empty();
  }

  /** The two-loop recursion; without memory, a step of the given length up the slope. */
  private double[] direction(double[] free, double[] slope, double length) {
    double[] direction = slope.clone();
    int count = moves.size();
    if (count == 0) {
      Vectors.scale(direction, length / Vectors.largest(slope));
      return direction;
    }
    budget.spend(3L * count * (slope.length + 10));
    double[] curvatures = new double[count];
    double[] shares = new double[count];
    for (int k = count - 1; k >= 0; k--) {
      curvatures[k] = Vectors.dot(moves.get(k), slopeLosses.get(k));
      shares[k] = Vectors.dot(moves.get(k), direction) / curvatures[k];
      Vectors.addTo(direction, -shares[k], slopeLosses.get(k));
    }
    double[] last = slopeLosses.get(count - 1);
    Vectors.scale(direction, curvatures[count - 1] / Vectors.dot(last, last));
    for (int k = 0; k < count; k++) {
      double back = Vectors.dot(slopeLosses.get(k), direction) / curvatures[k];
      Vectors.addTo(direction, shares[k] - back, moves.get(k));
    }
    return projection.tangentAgain(free, direction);
  }

  /** Where the objective curves upward the model is useless, and growing plain steps do better. */
  private void remember(double[] move, double[] slopeLoss) {
    if (!(Vectors.dot(move, slopeLoss) > 0)) {
      forget();
      return;
    }
    if (moves.size() == memory) {
      moves.remove(0);
      slopeLosses.remove(0);
    }
    moves.add(move);
    slopeLosses.add(slopeLoss);
  }

  private void forget() {
    moves.clear();
    slopeLosses.clear();
  }
}
