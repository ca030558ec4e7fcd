package org.clfgen.check.numeric;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Precise;

/** Values that a verdict can rest on: from doubles if their noise allows, else from many digits. */
public final class Probe {
  private static final double TRUSTED_NOISE = 1e-11;
  private static final double UNDERFLOW = 1e-300;
  private static final int GUARD_DIGITS = 50;
  private static final int MOST_DIGITS = 320;

  /** What an operation with many digits costs, in units of a {@link Allowance}. */
  private static final int ARITHMETIC_COST = 1_000;

  private static final int FUNCTION_COST = 150_000;

  private final List<Expr> formulas;
  private final Region region;
  private final Allowance budget;
  private final ErrorTape evaluator;
  private final long preciseCost;

  public Probe(List<Expr> formulas, Region region, Allowance budget) {
    this.formulas = formulas;
    this.region = region;
    this.budget = budget;
    this.evaluator = new ErrorTape(formulas, region, budget);
    this.preciseCost = Graph.reachable(formulas).stream().mapToLong(Probe::cost).sum();
  }

  private static long cost(Expr node) {
    return ErrorTape.isCall(node) ? FUNCTION_COST : ARITHMETIC_COST;
  }

  /** The work for one point at which doubles do not suffice. */
  public long preciseCost() {
    return preciseCost;
  }

  /** The value of the first formula. */
  public double value(double[] point) {
    return values(point)[0];
  }

  /** The value of each formula, NaN where it has none. */
  public double[] values(double[] point) {
    return values(point, new double[point.length]);
  }

  /** The values at point + offset, a sum that doubles need not be able to hold. */
  public double[] values(double[] point, double[] offset) {
    double[] sum = point.clone();
    Vectors.addTo(sum, 1, offset);
    evaluator.at(sum);
    double[] values = new double[formulas.size()];
    Precise precise = null;
    for (int k = 0; k < values.length; k++) {
      values[k] = evaluator.value(k);
      if (!Double.isFinite(values[k])
          || !(evaluator.noise(k) <= TRUSTED_NOISE * Math.abs(values[k]) + UNDERFLOW)) {
        precise = precise != null ? precise : precise(point, offset);
        values[k] = precise.doubleValue(formulas.get(k));
      }
    }
    return values;
  }

  /** With digits enough for terms up to the fifth order in the smallest length to cancel. */
  private Precise precise(double[] point, double[] offset) {
    budget.spend(preciseCost);
    Map<Expr, Double> coordinates = new HashMap<>();
    Map<Expr, Double> offsets = new HashMap<>();
    double smallest = 1;
    for (int i = 0; i < point.length; i++) {
      coordinates.put(region.variables().get(i), point[i]);
      offsets.put(region.variables().get(i), offset[i]);
      smallest = Math.min(smallest, point[i] == 0 ? 1 : Math.abs(point[i]));
      smallest = Math.min(smallest, offset[i] == 0 ? 1 : Math.abs(offset[i]));
    }
    int digits = GUARD_DIGITS + (int) (-5 * StrictMath.log10(smallest));
    return new Precise(Math.min(digits, MOST_DIGITS), coordinates, offsets);
  }
}
