package org.clfgen.check.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.clfgen.algebra.Allowance;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;

/**
 * A seeded search for the highest values of an objective on a projection's set. Each round draws
 * points in one way, projects them, and climbs from the best and from one other.
 */
public final class Search {
  private final Region region;
  private final Projection projection;
  private final Objective objective;
  private final Landmarks landmarks;
  private final Sampler sampler;
  private final ProjectedLbfgs optimizer;
  private final Allowance budget;
  private final int batch;
  private int rounds;
  private int starts;
  private int points;

  public Search(
      Region region,
      Projection projection,
      Objective objective,
      Landmarks landmarks,
      Allowance budget) {
    this.region = region;
    this.projection = projection;
    this.objective = new Counted(objective);
    this.landmarks = landmarks;
    this.sampler = new Sampler(region);
    this.optimizer = new ProjectedLbfgs(region, projection, this.objective, budget);
    this.budget = budget;
    this.batch = region.size() > 100 ? 8 : 32;
  }

  private final class Counted implements Objective {
    private final Objective inner;

    Counted(Objective inner) {
      this.inner = inner;
    }

    @Override
    public double at(double[] point) {
      double value = inner.at(point);
      points += value > Double.NEGATIVE_INFINITY ? 1 : 0;
      return value;
    }

    @Override
    public double[] gradient() {
      return inner.gradient();
    }
  }

  /** How many points were drawn. */
  public int starts() {
    return starts;
  }

  /** How many points on the set were examined. */
  public int points() {
    return points;
  }

  /** Runs one round, and returns the peaks that it reached. */
  public List<Iterate> round() {
    boolean guided = !landmarks.isEmpty() && rounds % 3 == 1;
    Sampler.Spread spread = Sampler.spread(landmarks.isEmpty() ? rounds : rounds - rounds / 3);
    rounds++;
    List<Iterate> found = new ArrayList<>();
    for (int i = 0; i < batch && !budget.isSpent(); i++) {
      starts++;
      budget.spend(100 + 10L * region.size());
      (guided ? atLandmark(Sampler.spread(i % 4)) : anywhere(spread)).ifPresent(found::add);
    }
    if (found.isEmpty()) {
      return found;
    }
    Iterate other = found.get(0);
    found.sort(Iterate.HIGHEST_FIRST);
    return other.equals(found.get(0))
        ? List.of(climb(other, 60))
        : List.of(climb(found.get(0), 60), climb(other, 25));
  }

  public Iterate climb(Iterate start, int mostSteps) {
    return optimizer.climb(start, mostSteps);
  }

  /** Projects a point, and gives the objective there. */
  public Optional<Iterate> settle(double[] start, IntPredicate held) {
    double[] point = start.clone();
    if (!projection.project(point, held)) {
      return Optional.empty();
    }
    double value = objective.at(point);
    return value > Double.NEGATIVE_INFINITY
        ? Optional.of(new Iterate(point, value))
        : Optional.empty();
  }

  /** The set may have several branches; which one a point falls on depends on what may move. */
  private Optional<Iterate> anywhere(Sampler.Spread spread) {
    int states = region.states();
    int chosen = sampler.below(Math.max(1, region.size()));
    int chosenState = sampler.below(Math.max(1, states));
    IntPredicate held =
        switch (sampler.below(6)) {
          case 0 -> Projection.NONE_HELD;
          case 1 -> i -> i >= states;
          case 2 -> i -> i == chosenState;
          case 3 -> i -> i == chosenState || i >= states;
          case 4 -> i -> i < states;
          default -> i -> i != chosen;
        };
    double[] point = sampler.point(spread);
    if (projection.project(point, held)) {
      return settle(point, held);
    }
    // Where some of many equations are met now, the other coordinates can meet the rest.
    return region.radius(point) > 0 ? settle(point, i -> i == chosenState) : Optional.empty();
  }

  private Optional<Iterate> atLandmark(Sampler.Spread spread) {
    double[] point = sampler.point(spread);
    BitSet fixed = landmarks.visit(point, sampler);
    return settle(point, fixed::get).or(() -> settle(point, Projection.NONE_HELD));
  }
}
