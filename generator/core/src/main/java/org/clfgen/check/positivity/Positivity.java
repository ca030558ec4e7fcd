package org.clfgen.check.positivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Probe;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;
import org.clfgen.check.proof.Coordinates;
import org.clfgen.check.proof.Finding;
import org.clfgen.check.search.Rays;
import org.clfgen.check.search.Units;
import org.clfgen.check.search.ZeroSearch;
import org.clfgen.model.Model;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/**
 * Decides whether V lies between two positive multiples of ‖x‖², for all values of the unknowns.
 */
public final class Positivity {
  private static final int RANDOM_RAYS = 6;
  private static final int MOST_AXES = 12;

  /** A value that moving the point by this share would double is 0, as far as doubles can aim. */
  private static final double AIM = 1e-14;

  private final Model model;
  private final Expr v;
  private final Region region;
  private final long work;
  private final Allowance budget = new Allowance();
  private final Probe probe;
  private final Rays rays;
  private final LeadingPart leading;
  private int points;

  private Positivity(Model model, Region whole) {
    this.model = model;
    this.v = model.v();
    this.region = whole.statesAnd(List.of(v));
    this.work = Allowance.forSearchOver(Coordinates.sizeOf(List.of(v))) / 2;
    this.probe = new Probe(List.of(v), region, budget);
    this.rays = new Rays(v, region, budget);
    this.leading = LeadingPart.of(v, region);
  }

  public static Finding check(Model model, Region region) {
    return PositivityProof.of(model.v(), model.plant().x(), region)
        .map(Finding::proved)
        .orElseGet(() -> new Positivity(model, region).search());
  }

  private Finding search() {
    return (leading.exact() ? Optional.<Diagnostic>empty() : faultOnRays())
        .or(() -> flatAtGuess())
        .or(() -> valley(leading.value(), true).map(this::flat))
        .or(() -> valley(v, false).map(this::notAboveZero))
        .map(Finding::refuted)
        .orElseGet(() -> Finding.tested("no counterexample at " + Numbers.count(points, "point")));
  }

  private Optional<Diagnostic> flatAtGuess() {
    return leading.exact()
        ? leading.flatDirection(region, Units.guess(model, region)).map(this::flat)
        : Optional.empty();
  }

  private Optional<double[]> valley(Expr f, boolean homogeneous) {
    List<Region> views = Units.views(model, region);
    List<Expr> roots = SumOfSquares.roots(v);
    for (Region view : views) {
      budget.reset(work / views.size());
      ZeroSearch zeros =
          new ZeroSearch(
              f,
              homogeneous ? LeadingPart.nearOrigin(roots, model.plant().x()) : roots,
              homogeneous,
              view,
              budget);
      Optional<double[]> found = zeros.find(homogeneous ? this::isFlat : this::isAtMostZero);
      points += zeros.points();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private boolean isFlat(double[] point) {
    return isAtMostZero(rays.deepest(point)) || rays.limit(point) == Rays.Limit.ZERO;
  }

  private boolean isAtMostZero(double[] point) {
    double value = probe.value(point);
    Sampler sampler = new Sampler(region);
    for (int k = 0; k < 3 && value > 0; k++) {
      double[] offset = sampler.direction();
      Arrays.setAll(offset, i -> AIM * offset[i] * point[i]);
      if (Math.abs(probe.values(point, offset)[0] - value) >= value) {
        // Farther from a zero V keeps growing; past a jump it does not.
        Vectors.scale(offset, 1e6);
        return !(Math.abs(probe.values(point, offset)[0] - value) < 100 * value);
      }
    }
    return value <= 0;
  }

  /** Finds an offset, a slope, or an order other than 2 at the origin. */
  private Optional<Diagnostic> faultOnRays() {
    budget.reset(4 * work);
    for (double[] point : rayStarts()) {
      if (region.radius(point) > 0 && !budget.isSpent()) {
        points++;
        Rays.Limit limit = rays.limit(point);
        if (limit != Rays.Limit.POSITIVE) {
          return Optional.of(limit == Rays.Limit.INFINITE ? steep(point) : flat(point));
        }
      }
    }
    return Optional.empty();
  }

  private List<double[]> rayStarts() {
    Sampler sampler = new Sampler(region);
    List<double[]> starts = new ArrayList<>();
    for (int k = 0; k < RANDOM_RAYS; k++) {
      starts.add(region.roundings(sampler.point(Sampler.spread(k % 2))).get(1));
    }
    for (int i = 0; i < Math.min(MOST_AXES, region.states()); i++) {
      for (int sign : new int[] {1, -1}) {
        double[] axis = Units.guess(model, region);
        axis[i] = region.clip(i, sign);
        starts.add(axis);
      }
    }
    return starts;
  }

  private Diagnostic steep(double[] point) {
    double[] deep = rays.deepest(point);
    double value = probe.value(deep);
    double ratio = probe.value(region.shrunk(deep, 2)) / value;
    if (Math.abs(ratio - 1) < 1e-6) {
      return error("V is " + Numbers.text(value) + " at the origin" + unknowns(point) + ", not 0")
          .withHelp(
              "subtract V's value at the origin, or shift the states so that the goal is at 0");
    }
    return error("V grows faster than any multiple of |x|^2 from the origin toward " + ray(point))
        .withHelp(
            "V must be quadratic near the origin: square the terms of lower order, as in `x^2` for"
                + " `abs(x)`, or shift the states so that V is least at 0");
  }

  private Diagnostic flat(double[] point) {
    boolean negative = rays.limit(point) == Rays.Limit.NEGATIVE && !isFlatOnly(point);
    return error(
            (negative
                    ? "V is negative next to the origin toward "
                    : "V is not above any multiple of |x|^2 from the origin toward ")
                + ray(point))
        .withHelp(
            rangeFix(rays.deepest(point))
                .orElse(
                    "the Hessian of V at the origin must be positive definite: "
                        + (negative
                            ? "weigh the squares more, or the cross terms less"
                            : "add a square that is not 0 in this direction")));
  }

  /** Whether a negative value comes only from rounding the direction. */
  private boolean isFlatOnly(double[] point) {
    ErrorTape evaluator = new ErrorTape(List.of(v), region, budget);
    return evaluator.at(region.shrunk(point, 1e-4 / region.radius(point))).vanishes(0);
  }

  private Diagnostic notAboveZero(double[] point) {
    ErrorTape evaluator = new ErrorTape(List.of(v), region, budget).at(point);
    double value = evaluator.value(0) < -2 * evaluator.noise(0) ? evaluator.value(0) : 0;
    return error("V is " + Numbers.text(value) + " at " + region.describe(point))
        .withHelp(
            "V must be above 0 everywhere but at the origin: "
                + rangeFix(point).orElse("give the states ranges that leave this point out")
                + ", or add a term that grows there");
  }

  /** Names an unknown at another value of which V is clearly positive at this state. */
  private Optional<String> rangeFix(double[] point) {
    double size = Math.abs(probe.value(point));
    for (int i = region.states(); i < Math.min(point.length, region.states() + MOST_AXES); i++) {
      for (double other : new double[] {region.upper(i), region.lower(i)}) {
        double[] changed = point.clone();
        changed[i] = other;
        if (probe.value(changed) > 1e-3 * size && isDefiniteAt(changed)) {
          return Optional.of(
              "give `%s` a range that leaves out %s"
                  .formatted(region.variables().get(i).name(), Numbers.text(point[i])));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether other unknowns cure the fault, rather than move it to another direction. */
  private boolean isDefiniteAt(double[] changed) {
    return !isFlat(changed)
        && (!leading.exact() || leading.flatDirection(region, changed).isEmpty());
  }

  private String ray(double[] point) {
    double largest = Vectors.largest(Arrays.copyOf(point, region.states()));
    return region.describe(region.shrunk(point, 1 / largest), IntStream.range(0, region.states()))
        + unknowns(point);
  }

  private String unknowns(double[] point) {
    return region.size() == region.states()
        ? ""
        : " when " + region.describe(point, IntStream.range(region.states(), region.size()));
  }

  private Diagnostic error(String message) {
    return Diagnostic.error(Code.NOT_POSITIVE, model.clf().span(), message);
  }
}
