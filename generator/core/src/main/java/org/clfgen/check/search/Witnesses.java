package org.clfgen.check.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;

/** Finds points at which one formula is 0, negative or largest. */
public final class Witnesses {
  private static final int MOST_ROUNDS = 24;
  private static final int MOST_STARTS = 240;
  private static final int MOST_ZEROS = 16;

  private final Expr formula;
  private final Region region;
  private final Allowance budget;
  private final ErrorTape evaluator;

  /** The region must be of just the formula's variables. */
  public Witnesses(Expr formula, Region region, Allowance budget) {
    this.formula = formula;
    this.region = region;
    this.budget = budget;
    this.evaluator = new ErrorTape(List.of(formula), region, budget);
  }

  /** A point at which the formula is below 0 by more than its noise. */
  public Optional<double[]> negative() {
    Objective depth = Objective.of(evaluator, -1);
    return highest(depth, 0)
        .filter(deepest -> deepest.value() > 0)
        .flatMap(
            deepest ->
                region.roundings(deepest.point()).stream()
                    .filter(point -> depth.at(point) > 0)
                    .findFirst());
  }

  public Optional<double[]> largest() {
    return highest(Objective.of(evaluator, 1), Double.MAX_VALUE).map(Iterate::point);
  }

  private Optional<Iterate> highest(Objective objective, double enough) {
    Search search =
        new Search(
            region,
            new Projection(List.of(), region, budget),
            objective,
            new Landmarks(List.of(formula), region, budget),
            budget);
    List<Iterate> peaks = new ArrayList<>();
    for (int i = 0; i < MOST_ROUNDS && !budget.isSpent(); i++) {
      peaks.addAll(search.round());
      if (peaks.stream().anyMatch(peak -> peak.value() > enough)) {
        break;
      }
    }
    return peaks.stream().min(Iterate.HIGHEST_FIRST);
  }

  /** Distinct points at which the formula is 0, the nearest to the origin first. */
  public List<double[]> zeros() {
    Projection projection = new Projection(List.of(formula), region, budget);
    Landmarks landmarks = new Landmarks(List.of(formula), region, budget);
    Sampler sampler = new Sampler(region);
    List<double[]> zeros = new ArrayList<>();
    int most = region.size() > 1 ? MOST_ZEROS / 2 : MOST_ZEROS;
    for (int i = 0; i < MOST_STARTS && zeros.size() < most && !budget.isSpent(); i++) {
      double[] point = sampler.point(Sampler.spread(i));
      if (i % 5 == 4 && !landmarks.isEmpty()) {
        landmarks.visit(point, sampler);
      }
      if (projection.project(point, Projection.NONE_HELD) && isNew(point, zeros)) {
        zeros.add(shortest(point));
      }
    }
    zeros.sort((a, b) -> Double.compare(Vectors.length(a), Vectors.length(b)));
    return zeros;
  }

  private boolean isNew(double[] point, List<double[]> zeros) {
    return zeros.stream().noneMatch(zero -> isSameZero(point, zero));
  }

  private double[] shortest(double[] zero) {
    return region.roundings(zero).stream()
        .filter(rounded -> isAsLow(rounded, zero) && isSameZero(zero, rounded))
        .findFirst()
        .orElse(zero);
  }

  /** Whether the two are close, and the formula does not rise between them. */
  private boolean isSameZero(double[] zero, double[] other) {
    double[] scales = region.scales(zero);
    double[] between = new double[zero.length];
    Arrays.setAll(between, i -> zero[i] + 0.382 * (other[i] - zero[i]));
    for (int i = 0; i < scales.length; i++) {
      if (Math.abs(zero[i] - other[i]) > 1e-3 * scales[i]) {
        return false;
      }
    }
    return isAsLow(between, zero) || isAsLow(between, other);
  }

  private boolean isAsLow(double[] point, double[] zero) {
    double height = Math.abs(evaluator.at(zero).value(0));
    return Math.abs(evaluator.at(point).value(0)) <= height || evaluator.vanishes(0);
  }
}
