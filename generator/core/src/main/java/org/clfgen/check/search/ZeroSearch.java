package org.clfgen.check.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.calculus.Derivatives;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a point other than the origin at which a formula f is 0 or less. It descends f/‖x‖²,
 * and finishes with Newton's method on f = 0 and on ∇f = 0, which pins down a place where f only
 * touches 0 to the last digit.
 */
public final class ZeroSearch {
  private static final int MOST_ROUNDS = 90;
  private static final int MOST_FOR_HESSIAN = 60;
  private static final int MOST_NODES_FOR_HESSIAN = 5_000;
  private static final int MOST_HESSIAN_WORK = 1_000_000;

  /** Below this radius f is taken to be its leading part, which has a search of its own. */
  private static final double NEAR_ORIGIN = 1e-7;

  private final Expr f;
  private final Region region;
  private final boolean homogeneous;
  private final Allowance budget;
  private final ErrorTape evaluator;
  private final List<Projection> polishes = new ArrayList<>();
  private final Depth depth = new Depth();
  private final Search search;
  private final Sampler sampler;
  private final double negligible;
  private @Nullable Projection stationary;

  /**
   * Prepares the search.
   *
   * @param roots formulas whose common zeros are zeros of f, if any are known
   * @param homogeneous whether only the direction of a point matters
   */
  public ZeroSearch(
      Expr f, List<Expr> roots, boolean homogeneous, Region region, Allowance budget) {
    this.f = f;
    this.region = region;
    this.homogeneous = homogeneous;
    this.budget = budget;
    this.evaluator = new ErrorTape(List.of(f), region, budget);
    this.sampler = new Sampler(region);
    if (!roots.isEmpty()) {
      polishes.add(new Projection(roots, region, budget));
    }
    if (region.size() <= MOST_FOR_HESSIAN && evaluator.nodes() <= MOST_NODES_FOR_HESSIAN) {
      polishes.add(stationary());
    }
    polishes.add(new Projection(List.of(f), region, budget));
    Projection free = new Projection(List.of(), region, budget);
    search = new Search(region, free, depth, new Landmarks(List.of(f), region, budget), budget);
    negligible =
        homogeneous ? 1e-14 * Math.abs(depth.at(sampler.point(Sampler.Spread.UNIFORM))) : 0;
  }

  /** −f/‖x‖². */
  private final class Depth implements Objective {
    private double[] point = new double[0];
    private double square;

    @Override
    public double at(double[] where) {
      point = where;
      square = 0;
      for (int i = 0; i < region.states(); i++) {
        square += (point[i] / region.unit(i)) * (point[i] / region.unit(i));
      }
      return square > 1e-120
          ? -(evaluator.at(point).value(0) + 2 * evaluator.noise(0)) / square
          : Double.NaN;
    }

    @Override
    public double[] gradient() {
      double[] gradient = evaluator.gradient(-1 / square);
      double pull = 2 * evaluator.value(0) / square / square;
      for (int i = 0; i < region.states(); i++) {
        gradient[i] += pull * point[i] / region.unit(i) / region.unit(i);
      }
      return gradient;
    }
  }

  public int points() {
    return search.points();
  }

  /** The first point that looks low in doubles and that the judge confirms. */
  public Optional<double[]> find(Predicate<double[]> judge) {
    long reserve = budget.left() / 4;
    List<Iterate> peaks = new ArrayList<>();
    for (int round = 0; round < MOST_ROUNDS && budget.left() > reserve; round++) {
      List<Iterate> fresh = search.round();
      peaks.addAll(fresh);
      int turn = round;
      Optional<double[]> found =
          fresh.stream()
              .flatMap(peak -> polish(peak, judge).stream())
              .findFirst()
              .or(() -> fromAfar(turn, judge));
      if (found.isPresent()) {
        return found;
      }
    }
    budget.reset(2 * reserve);
    Optional<Iterate> lowest =
        peaks.stream().min(Iterate.HIGHEST_FIRST).map(peak -> search.climb(peak, 2_000));
    budget.reset(reserve);
    return lowest.flatMap(peak -> polish(peak, judge));
  }

  /** A small but healthy direction can draw every descent away from the one that fails. */
  private Optional<double[]> fromAfar(int turn, Predicate<double[]> judge) {
    int held = region.states() - 1 - turn % region.states();
    double[] start = sampler.point(Sampler.Spread.UNIFORM);
    return polish(start, Projection.NONE_HELD, judge)
        .or(() -> polish(start, i -> i == held, judge));
  }

  private Optional<double[]> polish(Iterate peak, Predicate<double[]> judge) {
    int largest = largestState(peak.point());
    return polish(peak.point(), i -> homogeneous && i == largest, judge);
  }

  private int largestState(double[] point) {
    return IntStream.range(0, region.states())
        .reduce(
            (i, j) ->
                Math.abs(point[j]) / region.unit(j) > Math.abs(point[i]) / region.unit(i) ? j : i)
        .orElse(0);
  }

  private Optional<double[]> polish(double[] start, IntPredicate held, Predicate<double[]> judge) {
    if (depth.at(start) > 0) {
      return region.roundings(start).stream()
          .filter(p -> depth.at(p) > 0)
          .filter(judge)
          .findFirst();
    }
    double least = Math.max(homogeneous ? 0 : NEAR_ORIGIN, region.radius(start) / 100);
    for (int k = 0; k < polishes.size() && region.radius(start) > least; k++) {
      double[] point = start.clone();
      polishes.get(k).project(point, held);
      Optional<double[]> found = confirm(point, least, judge);
      boolean affordable = (long) region.size() * evaluator.nodes() <= MOST_HESSIAN_WORK;
      if (found.isEmpty() && affordable && region.radius(point) > least && looksLow(point)) {
        stationary().project(point, held);
        found = confirm(point, least, judge);
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<double[]> confirm(double[] point, double least, Predicate<double[]> judge) {
    return region.radius(point) <= least
        ? Optional.empty()
        : region.roundings(point).stream()
            .filter(near -> !budget.isSpent() && looksLow(near) && judge.test(near))
            .findFirst();
  }

  /** Onto ∇f = 0. It takes the Hessian, so a large f gets it only for a point that looks low. */
  private Projection stationary() {
    if (stationary == null) {
      long left = budget.left();
      stationary = new Projection(Derivatives.gradient(f, region.variables()), region, budget);
      budget.reset(left);
    }
    return stationary;
  }

  private boolean looksLow(double[] point) {
    double value = depth.at(point);
    return !Double.isNaN(value)
        && (value >= -negligible || evaluator.value(0) <= 1e4 * evaluator.noise(0));
  }
}
