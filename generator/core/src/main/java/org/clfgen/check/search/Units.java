package org.clfgen.check.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clfgen.algebra.Allowance;
import org.clfgen.algebra.Expr;
import org.clfgen.check.numeric.ErrorTape;
import org.clfgen.check.numeric.Region;
import org.clfgen.check.numeric.Sampler;
import org.clfgen.check.numeric.Vectors;
import org.clfgen.model.Model;

/** Lengths of the states that count as equal: by their ranges, and by their weight in V. */
public final class Units {
  private static final int MOST_STATES = 200;
  private static final double NOTABLE = 30;

  private Units() {}

  /** The origin, with the unknowns at their guesses. */
  public static double[] guess(Model model, Region region) {
    Map<Expr, Double> guesses = new HashMap<>();
    List<Expr> theta = model.plant().theta();
    for (int k = 0; k < theta.size(); k++) {
      guesses.put(theta.get(k), model.plant().guesses().get(k));
    }
    double[] point = new double[region.size()];
    Arrays.setAll(point, i -> region.clip(i, guesses.getOrDefault(region.variables().get(i), 0.0)));
    return point;
  }

  /**
   * The region as it is and, where V weighs the states very differently (metres beside microns),
   * also with the units in which it weighs them alike.
   */
  public static List<Region> views(Model model, Region region) {
    int n = region.states();
    if (n > MOST_STATES) {
      return List.of(region);
    }
    ErrorTape v = new ErrorTape(List.of(model.v()), region, new Allowance());
    double[] typical = region.shrunk(new Sampler(region).point(Sampler.Spread.UNIFORM), 0);
    double[] shares = new double[n];
    for (int i = 0; i < n; i++) {
      double[] point = typical.clone();
      point[i] = 1e-4 * region.unit(i) * (region.upper(i) > 0 ? 1 : -1);
      shares[i] = 1 / Math.sqrt(v.at(point).value(0));
    }
    double largest = Vectors.largest(shares);
    double smallest = Arrays.stream(shares).min().orElse(0);
    if (!(Double.isFinite(largest) && smallest > 0 && largest > NOTABLE * smallest)) {
      return List.of(region);
    }
    Arrays.setAll(shares, i -> region.unit(i) * shares[i] / largest);
    return List.of(region.withUnits(shares), region);
  }
}
