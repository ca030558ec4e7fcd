package org.clfgen.check.decrease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;
import org.clfgen.check.search.Iterate;
import org.clfgen.check.search.Landmarks;
import org.clfgen.check.search.Projection;
import org.clfgen.check.search.Search;

/** Searches the set b = 0 for the point at which V falls most slowly. */
final class DecreaseSearch {
  /** The share by which the rate may be missed: equality up to rounding is equality. */
  static final double TOLERANCE = 1e-9;

  private static final int MOST_ROUNDS = 360;
  private static final int ROUNDS_AFTER_FAILURE = 18;
  private static final int MOST_CONFIRMATIONS = 12;
  private static final int IDENTITY_POINTS = 24;
  private static final long TIDYING_WORK = 30_000_000;

  /** How far a zero of b may lie from the point that stands for it; a triple one blurs to this. */
  private static final double REACH = 1e-4;

  /**
   * What a search found.
   *
   * @param largestRate the least −V̇/V that was seen where b = 0
   * @param counterexample a point, with V̇/V there, that many digits have confirmed
   * @param drifts whether V̇/V grows without bound toward the origin
   */
  record Result(
      int starts,
      int points,
      double largestRate,
      Optional<Iterate> counterexample,
      boolean drifts) {}

  private final Region region;
  private final double rate;
  private final Allowance budget;
  private final List<Expr> equations;
  private final Projection projection;
  private final Growth growth;
  private final Probe probe;
  private final Search search;

  private DecreaseSearch(DecreaseCondition condition, Region region, long work) {
    this.region = region;
    this.rate = Constants.valueOf(condition.rate());
    this.budget = new Allowance();
    this.equations = withoutIdentities(condition.b());
    this.projection = new Projection(equations, region, budget);
    this.growth = new Growth(condition, region, budget);
    List<Expr> formulas = new ArrayList<>(List.of(condition.change(), condition.v()));
    formulas.addAll(equations);
    this.probe = new Probe(formulas, region, budget);
    this.search =
        new Search(region, projection, growth, new Landmarks(formulas, region, budget), budget);
    budget.reset(work);
  }

  /** Searches in each view of the region, with the work shared out among them. */
  static Result run(DecreaseCondition condition, List<Region> views, long work) {
    List<Result> results = new ArrayList<>();
    views.forEach(
        view -> results.add(new DecreaseSearch(condition, view, work / views.size()).run()));
    return new Result(
        results.stream().mapToInt(Result::starts).sum(),
        results.stream().mapToInt(Result::points).sum(),
        results.stream().mapToDouble(Result::largestRate).min().orElseThrow(),
        results.stream().flatMap(r -> r.counterexample().stream()).min(Iterate.HIGHEST_FIRST),
        results.stream().anyMatch(Result::drifts));
  }

  /** An input that never acts on V, as a rotation on x² + y², sets no condition. */
  private List<Expr> withoutIdentities(List<Expr> b) {
    ErrorTape evaluator = new ErrorTape(b, region, budget);
    Sampler sampler = new Sampler(region.plain());
    boolean[] acts = new boolean[b.size()];
    for (int k = 0; k < IDENTITY_POINTS; k++) {
      evaluator.at(sampler.point(Sampler.spread(k % 2)));
      for (int j = 0; j < acts.length; j++) {
        acts[j] |= !(evaluator.vanishes(j) && evaluator.noise(j) > 1e-200);
      }
    }
    double[] point = sampler.point(Sampler.Spread.UNIFORM);
    evaluator.at(point);
    return IntStream.range(0, acts.length)
        .filter(j -> !b.get(j).isZero())
        .filter(j -> acts[j] || !isNothingButNoise(b.get(j), point, evaluator.noise(j)))
        .mapToObj(b::get)
        .toList();
  }

  private boolean isNothingButNoise(Expr formula, double[] point, double noise) {
    return Math.abs(new Probe(List.of(formula), region, budget).value(point)) <= 1e-20 * noise;
  }

  private Result run() {
    List<Iterate> peaks = new ArrayList<>();
    long reserve = budget.left() / 4;
    int lastRound = MOST_ROUNDS;
    for (int round = 0; round < lastRound && budget.left() > reserve; round++) {
      List<Iterate> found = search.round();
      peaks.addAll(found);
      if (found.stream().anyMatch(this::fails)) {
        lastRound = Math.min(lastRound, round + ROUNDS_AFTER_FAILURE);
      }
    }
    peaks.sort(Iterate.HIGHEST_FIRST);
    budget.reset(Math.max(reserve, budget.left()));
    for (int k = 0; k < Math.min(2, peaks.size()); k++) {
      peaks.set(k, search.climb(peaks.get(k), 2_000));
    }
    peaks.sort(Iterate.HIGHEST_FIRST);
    Optional<Iterate> worst =
        peaks.stream()
            .filter(this::fails)
            .limit(MOST_CONFIRMATIONS)
            .filter(this::isConfirmed)
            .findFirst();
    double largestRate =
        worst
            .or(() -> peaks.stream().filter(peak -> !fails(peak)).findFirst())
            .map(peak -> -peak.value())
            .orElse(Double.POSITIVE_INFINITY);
    boolean drifts =
        worst.filter(c -> region.radius(c.point()) < 1e-30 && c.value() > 1e9 * rate).isPresent();
    return new Result(search.starts(), search.points(), largestRate, worst.map(this::tidy), drifts);
  }

  private boolean fails(Iterate candidate) {
    return candidate.value() > -rate * (1 - TOLERANCE);
  }

  /** With many digits: b has a zero next to the point, and moving there cannot mend the failure. */
  private boolean isConfirmed(Iterate candidate) {
    double[] point = candidate.point();
    double[] exact = probe.values(point);
    if (Double.isNaN(exact[0])) {
      point = growth.nudged(point);
      exact = probe.values(point);
    }
    double excess = exact[0] / exact[1] + rate * (1 - TOLERANCE);
    Optional<double[]> move =
        projection.correction(point, Arrays.copyOfRange(exact, 2, exact.length), REACH);
    if (!(exact[1] > 0 && excess > 0) || move.isEmpty()) {
      return false;
    }
    // Newton's step falls short of a multiple zero by its order.
    double[] beyond = move.get();
    Vectors.scale(beyond, 4);
    double[] there = Vectors.largest(beyond) == 0 ? exact : probe.values(point, beyond);
    return !(Math.abs(there[0] / there[1] - exact[0] / exact[1]) >= excess);
  }

  /** A counterexample that is nearly as bad and easier to read. */
  private Iterate tidy(Iterate worst) {
    double badEnough = Math.min(0, worst.value() - 0.05 * (worst.value() + rate));
    List<IntPredicate> holds = new ArrayList<>();
    int states = region.states();
    for (int free = states - 1; free >= Math.max(0, states - 4); free--) {
      int moving = free;
      holds.add(i -> i != moving);
    }
    holds.add(i -> i >= states);
    List<double[]> starts = new ArrayList<>();
    double[] point = worst.point();
    double[] plain = point.clone();
    Arrays.setAll(plain, i -> i < states ? point[i] : region.clip(i, 0));
    double largest = Vectors.largest(Arrays.copyOf(point, states));
    for (double[] near : List.of(plain, point)) {
      double[] unit = region.shrunk(near, 1 / largest);
      Arrays.setAll(unit, i -> region.clip(i, unit[i]));
      starts.addAll(region.roundings(unit).subList(1, 3));
      for (double size = 1e-3; size > Math.max(largest, 1e-20); size *= 1e-3) {
        starts.add(region.roundings(region.shrunk(unit, size)).get(1));
      }
      starts.addAll(region.roundings(near).subList(0, 4));
    }
    budget.reset(TIDYING_WORK);
    return starts.stream()
        .flatMap(
            start ->
                holds.stream()
                    .filter(held -> !budget.isSpent())
                    .flatMap(held -> search.settle(start, held).stream()))
        .filter(candidate -> candidate.value() >= badEnough && fails(candidate))
        .limit(2)
        .filter(this::isConfirmed)
        .findFirst()
        .orElse(worst);
  }
}
